"""The sound of a change to failing. QtWidgets has only a beep, which many systems keep silent."""

import io
import math
import shutil
import struct
import sys
import threading
import wave
from contextlib import suppress
from functools import cache

from PySide6.QtCore import QProcess
from PySide6.QtWidgets import QApplication

_RATE_HZ, _NOTE_S = 16_000, 0.18
_NOTES_HZ = (1320, 880) * 3
_PLAYERS = ("paplay", "aplay")


def sound_alarm() -> None:
    """Returns at once."""
    if sys.platform == "win32":
        threading.Thread(target=_play_on_windows, daemon=True).start()
    elif player := next(filter(None, map(shutil.which, _PLAYERS)), None):
        process = QProcess(QApplication.instance())
        process.finished.connect(lambda status: QApplication.beep() if status else None)
        process.finished.connect(process.deleteLater)
        process.start(player, [])
        process.write(alarm_wave())
        process.closeWriteChannel()
    else:
        QApplication.beep()


@cache
def alarm_wave() -> bytes:
    """Two alternating notes, as a WAV file."""
    length = round(_RATE_HZ * _NOTE_S)
    samples = [
        round(28_000 * min(1, tick / 80, (length - tick) / 80) * math.sin(math.tau * note * tick / _RATE_HZ))
        for note in _NOTES_HZ
        for tick in range(length)
    ]
    file = io.BytesIO()
    with wave.open(file, "wb") as writer:
        writer.setparams((1, 2, _RATE_HZ, len(samples), "NONE", ""))
        writer.writeframes(struct.pack(f"={len(samples)}h", *samples))
    return file.getvalue()


def _play_on_windows() -> None:
    if sys.platform == "win32":
        import winsound

        with suppress(RuntimeError):  # There is no sound device.
            winsound.PlaySound(alarm_wave(), winsound.SND_MEMORY)
