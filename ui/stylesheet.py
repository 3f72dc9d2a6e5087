"""How Qt's own widgets look in the present palette."""

from PySide6.QtCore import QLibraryInfo, Qt, QTranslator
from PySide6.QtGui import QColor, QFontDatabase, QIcon, QPainter, QPalette, QPen, QPixmap
from PySide6.QtWidgets import QApplication

from loadicomp.reports.typeface import FONT_FOLDER

from .language import language, on_language
from .theme import PALETTES, Palette, font, mixed, on_theme, palette, palette_name

_TONES = ("muted", "accent", "good", "bad", "warn")


def dress(application: QApplication) -> None:
    """Give the application its font and colours, and keep them as the theme changes."""
    if application.property("dressed"):
        return
    application.setProperty("dressed", True)
    for file in sorted(FONT_FOLDER.glob("*.ttf")):
        QFontDatabase.addApplicationFont(str(file))
    application.setStyle("Fusion")
    application.setFont(font())

    def recolour() -> None:
        hints, scheme = application.styleHints(), Qt.ColorScheme
        if hasattr(hints, "setColorScheme"):  # From Qt 6.8: it darkens the system's own title bars.
            hints.setColorScheme(scheme.Light if palette_name() == "day" else scheme.Dark)
        application.setPalette(_qt_palette(palette()))
        application.setStyleSheet(_sheet(palette()))

    on_theme(application, recolour)
    application.setWindowIcon(_load_line_mark())
    own_words = QTranslator(application)

    def translate() -> None:
        """Qt's file chooser and text menus."""
        application.removeTranslator(own_words)
        folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
        if language() != "en" and own_words.load(f"qtbase_{language()}", folder):
            application.installTranslator(own_words)

    on_language(application, translate)


def _load_line_mark() -> QIcon:
    day, picture = PALETTES["day"], QPixmap(64, 64)
    picture.fill(QColor(day.bar))
    with QPainter(picture) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.fillRect(0, 39, 64, 25, QColor(day.sea))
        painter.setPen(QPen(QColor(day.card), 5))
        painter.drawEllipse(17, 16, 30, 30)
        painter.drawLine(9, 31, 55, 31)
    return QIcon(picture)


def _qt_palette(p: Palette) -> QPalette:
    role, colours = QPalette.ColorRole, QPalette(QColor(p.control), QColor(p.ground))
    for colour, roles in (
        (p.text, (role.WindowText, role.Text, role.ButtonText, role.ToolTipText, role.BrightText)),
        (p.card, (role.Base, role.ToolTipBase)),
        (p.control, (role.AlternateBase,)),
        (p.line, (role.Light, role.Midlight, role.Mid, role.Dark, role.Shadow)),
        (p.muted, (role.PlaceholderText,)),
        (p.accent, (role.Highlight, role.Link, role.Accent)),
        (p.on_fill, (role.HighlightedText,)),
    ):
        for each in roles:
            colours.setColor(each, QColor(colour))
    return colours


def _sheet(p: Palette) -> str:
    chosen, faint = mixed(p.accent, p.card, 0.16), mixed(p.muted, p.card, 0.5)
    bar_key = mixed(p.on_bar, p.bar, 0.14)
    # A large red fill would dazzle at night, and would look like an alarm.
    fill, on_fill = (mixed(p.accent, p.card, 0.28), p.bad) if palette_name() == "night" else (p.accent, p.on_fill)
    tones = "".join(
        f'QLabel[tone="{tone}"] {{ color: {getattr(p, tone)}; }}'
        f'QLabel[role="note"][tone="{tone}"] {{ color: {p.text}; border-left-color: {getattr(p, tone)};'
        f" background: {mixed(getattr(p, tone), p.card, 0.12)}; }}"
        for tone in _TONES
    )
    return f"""
    QLabel {{ color: {p.text}; }}
    QLabel[role="heading"], QLabel[role="small"] {{ color: {p.muted}; }}
    QLabel[role="note"] {{ background: {p.control}; border-left: 4px solid {p.muted}; padding: 6px 8px; }}
    {tones}
    QFrame#card {{ background: {p.card}; border: 1px solid {p.line}; border-radius: 10px; }}
    QDialog {{ border: 1px solid {p.muted}; }}
    QFrame#rule {{ background: {p.line}; border: none; }}
    QScrollArea, QWidget#scrolled, QWidget#viewport {{ background: transparent; border: none; }}

    QPushButton {{ background: {p.control}; color: {p.text}; border: 2px solid {p.control}; border-radius: 8px;
        min-height: 40px; padding: 0 10px; outline: none; }}
    QPushButton:hover {{ border-color: {p.line}; }}
    QPushButton:pressed {{ background: {p.line}; }}
    QPushButton:checked, QPushButton[kind="primary"] {{ background: {fill}; border-color: {fill}; color: {on_fill}; }}
    QPushButton[kind="danger"] {{ background: {p.card}; border-color: {p.bad}; color: {p.bad}; }}
    QPushButton[kind="quiet"] {{ background: transparent; border-color: transparent; color: {p.muted}; }}
    QPushButton[kind="quiet"]:checked {{ background: {chosen}; color: {p.accent}; }}
    QPushButton[kind="tile"] {{ min-height: 46px; }}
    QPushButton[kind="tile"]:checked {{ background: {chosen}; border-color: {p.accent}; }}
    QPushButton[kind="alarm"]:checked {{ background: {p.warn}; border-color: {p.warn}; color: {p.on_fill}; }}
    QPushButton[kind="choice"] {{ text-align: left; padding-right: 24px; }}
    QPushButton[kind="step"] {{ padding: 0; color: {p.accent}; }}
    QPushButton:focus, QPushButton[kind]:focus, QPushButton[kind]:checked:focus {{ border-color: {p.text}; }}
    QPushButton:disabled, QPushButton[kind]:disabled {{ background: {p.control}; border-color: {p.control};
        color: {faint}; }}
    QPushButton::menu-indicator {{ image: none; width: 0; }}

    QLineEdit, QPlainTextEdit, QTextEdit, QComboBox, QAbstractSpinBox {{ background: {p.card}; color: {p.text};
        border: 2px solid {p.line}; border-radius: 8px; min-height: 40px; padding: 0 6px;
        selection-background-color: {fill}; selection-color: {on_fill}; }}
    QLineEdit:focus, QPlainTextEdit:focus, QComboBox:focus, QAbstractSpinBox:focus {{ border-color: {p.accent}; }}
    QLineEdit[refused="true"] {{ border: 2px dashed {p.bad}; color: {p.bad}; }}
    QLineEdit:disabled {{ color: {faint}; }}
    QCheckBox {{ color: {p.text}; min-height: 44px; spacing: 10px; }}
    QCheckBox::indicator {{ width: 26px; height: 26px; }}

    QSlider {{ min-height: 44px; }}
    QSlider::groove:horizontal {{ height: 10px; border-radius: 5px; background: {p.line}; }}
    QSlider::sub-page:horizontal {{ border-radius: 5px; background: {p.accent}; }}
    QSlider::handle:horizontal {{ width: 24px; margin: -10px 0; border-radius: 15px; background: {p.card};
        border: 3px solid {p.accent}; }}
    QSlider::handle:horizontal:focus {{ background: {p.accent}; border-color: {p.text}; }}
    QProgressBar {{ background: {p.control}; color: {p.text}; border: none; border-radius: 4px; text-align: center; }}
    QProgressBar::chunk {{ background: {p.accent}; border-radius: 4px; }}

    QAbstractItemView {{ background: {p.card}; alternate-background-color: {mixed(p.control, p.card, 0.6)};
        color: {p.text}; border: none; outline: none; selection-background-color: {chosen};
        selection-color: {p.text}; }}
    QTableView::item {{ padding: 0 6px; }}
    QTableView::item:focus {{ background: {mixed(p.accent, p.card, 0.28)}; color: {p.text}; }}
    QHeaderView {{ background: {p.card}; }}
    QHeaderView::section {{ background: {p.card}; color: {p.muted}; border: none; border-bottom: 1px solid {p.line};
        padding: 6px 8px; font-size: 12px; }}
    QAbstractScrollArea::corner {{ background: transparent; }}
    QScrollBar {{ background: transparent; border: none; }}
    QScrollBar:vertical {{ width: 12px; }}
    QScrollBar:horizontal {{ height: 12px; }}
    QScrollBar::handle {{ background: {faint}; border-radius: 3px; margin: 3px; }}
    QScrollBar::handle:vertical {{ min-height: 44px; }}
    QScrollBar::handle:horizontal {{ min-width: 44px; }}
    QScrollBar::add-line, QScrollBar::sub-line {{ width: 0; height: 0; }}
    QScrollBar::add-page, QScrollBar::sub-page {{ background: transparent; }}
    QMenu {{ background: {p.card}; color: {p.text}; border: 1px solid {p.muted}; padding: 4px; menu-scrollable: 1; }}
    QMenu::item {{ padding: 14px 28px 14px 14px; border-radius: 6px; }}
    QMenu::item:selected {{ background: {chosen}; }}
    QMenu::item:disabled {{ color: {faint}; }}
    QMenu::separator {{ height: 1px; background: {p.line}; margin: 3px 8px; }}
    QToolTip {{ background: {p.card}; color: {p.text}; border: 1px solid {p.muted}; padding: 4px; }}

    QFrame#bar {{ background: {p.bar}; }}
    QFrame#bar QLabel {{ color: {p.on_bar}; }}
    QFrame#bar QLabel[role="small"] {{ color: {mixed(p.on_bar, p.bar, 0.75)}; }}
    QFrame#bar QPushButton {{ background: transparent; border-color: transparent;
        color: {mixed(p.on_bar, p.bar, 0.85)}; }}
    QFrame#bar QPushButton:hover {{ background: {bar_key}; }}
    QFrame#bar QPushButton:checked {{ background: {mixed(p.on_bar, p.bar, 0.2)}; color: {p.on_bar}; }}
    QFrame#bar QPushButton:focus {{ border-color: {p.on_bar}; }}
    QFrame#bar QPushButton:disabled {{ color: {mixed(p.on_bar, p.bar, 0.3)}; }}
    """
