"""Turns a text file's bytes into text."""

import codecs
import re

from app.files.reading import Reading

# The longer marks come first, as UTF-32's begins with UTF-16's.
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
SAMPLE_BYTES = 4096
ACCENTS_IN_A_ROW = re.compile(rb"[\x80-\xff]{3}")
UTF8_LETTER = re.compile(rb"[\xc2-\xc5][\x80-\xbf]|\xe2\x80[\x80-\xbf]")
CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")


def decoded(content: bytes, reading: Reading) -> str:
    """The text, with every line ending in a line feed."""
    encoding = _marked(content) or reading.options.encoding or _unmarked(content, reading)
    try:
        text = content.decode(encoding)
    except UnicodeError as error:
        row = _row_at(content, getattr(error, "start", 0))
        reading.stop(row, f"the text is not valid {encoding}; set the option encoding")
    sample = text[:SAMPLE_BYTES]
    if len(CONTROL.findall(sample)) > 1 + len(sample) // 20:
        reading.stop(None, "it is not a CSV, gzip, zip, xlsx or Parquet file")
    reading.note(f"text in {encoding}")
    # DOS programs end a file with Ctrl-Z.
    return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")


def _marked(content: bytes) -> str | None:
    return next((name for mark, name in BYTE_ORDER_MARKS.items() if content.startswith(mark)), None)


def _unmarked(content: bytes, reading: Reading) -> str:
    sample = content[:SAMPLE_BYTES]
    for encoding, high_bytes in (("utf-16-le", sample[1::2]), ("utf-16-be", sample[::2])):
        if high_bytes.count(0) > len(high_bytes) / 2:
            return encoding
    try:
        content.decode("utf-8")
    except UnicodeDecodeError as error:
        return _code_page(content, _row_at(content, error.start), reading)
    return "utf-8"


def _code_page(content: bytes, row: int, reading: Reading) -> str:
    """Western text has an accent here and there. Runs of them are another script."""
    if b"\x00" in content[:SAMPLE_BYTES]:
        reading.stop(None, "it is not a CSV, gzip, zip, xlsx or Parquet file")
    if ACCENTS_IN_A_ROW.search(content) or UTF8_LETTER.search(content):
        reading.stop(
            row,
            "the text is neither UTF-8 nor Windows-1252 throughout; "
            "save it as UTF-8, or set the option encoding",
        )
    reading.warn(row, "the text is not UTF-8 and is read as Windows-1252 (option encoding)")
    return "windows-1252"


def _row_at(content: bytes, position: int) -> int:
    return content.count(b"\n", 0, position) + 1
