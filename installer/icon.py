"""`python icon.py FILE` draws the program's icon, a load line mark above the water, as PNG or ICO."""

import sys

from PIL import Image, ImageDraw

_NAVY, _SEA, _WHITE = "#12344f", "#2f86bd", "#ffffff"


def draw_icon(path: str) -> None:
    picture = Image.new("RGBA", (1024, 1024))
    pen = ImageDraw.Draw(picture)
    pen.rounded_rectangle((32, 32, 992, 992), 190, fill=_NAVY)
    pen.rounded_rectangle((32, 610, 992, 992), 190, fill=_SEA, corners=(False, False, True, True))
    pen.ellipse((242, 222, 782, 762), outline=_WHITE, width=72)
    pen.rectangle((132, 456, 892, 528), fill=_WHITE)
    picture.resize((256, 256), Image.Resampling.LANCZOS).save(path)


if __name__ == "__main__":
    draw_icon(sys.argv[1])
