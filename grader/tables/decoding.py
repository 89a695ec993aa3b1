"""From bytes to text. An encoding that had to be guessed is always named."""

import codecs
import re
import unicodedata

from grader.errors import InputError

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What Excel writes as "CSV", "CSV (Macintosh)" and "CSV (MS-DOS)", with the letters and signs usual in each.
_WESTERN = "àáâãäåæçèéêëíîïñòóôõöøùúûüßœ"
_LIKELY = {
    "cp1252": _WESTERN + "ìýšžðþ",
    "mac_roman": _WESTERN,
    "cp850": _WESTERN,
    "cp1250": "áäąăâćčçďéęěíîĺľłńňóôöőřśšşťţúůüűýźżž",
}
_SIGNS = "°º²³µ·×÷±–—’“”€½¼¾\u00a0"
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")
_CONTROL = re.compile(r"[\x00-\x07]")
_TWICE_ENCODED = re.compile("[ÃÂ][\u0080-\u00bf\u0152-\u2122]|â€")
_FIX = 'If a name or a unit looks wrong, save the file as "CSV UTF-8".'


def decode(data: bytes, file: str) -> tuple[str, list[str]]:
    """The text of a file, and notices about how it was read."""
    notices = []
    wide = next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), None) or _unmarked_utf16(data)
    try:
        text = data.decode(wide or "utf-8-sig")
    except UnicodeDecodeError:
        if wide:
            raise InputError("The file is damaged or cut short. Save or download it again.", file) from None
        text, encoding = _decode_legacy(data.removeprefix(codecs.BOM_UTF8))
        notices.append(f"{file} is not valid UTF-8; it was read as {encoding}. {_FIX}")
    text = text.rstrip("\x00\x1a").lstrip("\ufeff")
    if control := _CONTROL.search(text):
        cause = (
            f"There is a control character (code {ord(control[0])}), so the file is damaged or is not a table. "
            "Save it again as CSV or xlsx."
        )
        raise InputError(cause, file, text.count("\n", 0, control.start()) + 1)
    if not text.isascii() and _TWICE_ENCODED.search(text):
        text = re.sub(r"[^\x00-\x7f]{2,}", _undo_second_encoding, text)
        notices.append(f"{file} has garbled letters (such as Ã© for é); they were read as UTF-8. {_FIX}")
    if "\ufffd" in text:
        notices.append(f"{file} has letters that were lost when it was saved (they show as \ufffd). {_FIX}")
    return text, notices


def _unmarked_utf16(data: bytes) -> str | None:
    start = data[:400]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if abs(even - odd) <= len(start) // 4:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _undo_second_encoding(found: re.Match[str]) -> str:
    try:
        return b"".join(c.encode("latin-1" if c <= "\xff" else "cp1252") for c in found[0]).decode("utf-8")
    except UnicodeError:
        return found[0]


def _is_utf8(line: bytes) -> bool:
    try:
        line.decode("utf-8")
    except UnicodeDecodeError:
        return False
    return True


def _decode_legacy(data: bytes) -> tuple[str, str]:
    lines = data.splitlines(keepends=True)
    foreign = [line for line in lines if not line.isascii()]
    legacy = [line for line in foreign if not _is_utf8(line)]
    sample = b"".join(legacy)[:20_000]
    as_utf8 = sample.decode("utf-8", "replace")
    if 3 * as_utf8.count("\ufffd") <= len(_NOT_ASCII.findall(as_utf8)):
        return data.decode("utf-8", "replace"), "UTF-8 with damaged letters"
    encoding = _guess(sample)
    # Rows pasted together from two files may be in two encodings; a stray line can also pass as UTF-8 by chance.
    mixed = encoding in _LIKELY or 2 * len(legacy) <= len(foreign)
    text = "".join(line.decode("utf-8" if mixed and _is_utf8(line) else encoding, "replace") for line in lines)
    return text, re.sub(r"^cp(?=125)", "Windows-", encoding)


def _guess(sample: bytes) -> str:
    """Short lists of names defeat statistical detection, so the usual code pages are tried on their spelling first."""
    odd = {name: _odd_share(sample.decode(name, "replace"), letters) for name, letters in _LIKELY.items()}
    best = min(odd, key=odd.__getitem__)
    if odd[best] < 0.25:
        return best
    from charset_normalizer import from_bytes

    others = ["cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "cp932", "gb18030", "big5", "cp949"]
    guess = from_bytes(sample, cp_isolation=[*_LIKELY, *others]).best()
    return guess.encoding if guess else best


def _odd_share(text: str, letters: str) -> float:
    """The share of a text's non-ASCII characters that would be out of place in a Latin name or a unit."""
    text = f"  {text} "
    places = [found.start() for found in _NOT_ASCII.finditer(text)]
    odd = 0
    for place in places:
        earlier, before, character, after = tuple(text[place - 2 : place + 2])
        if character in _SIGNS:
            odd += character != "’" and before.isalpha() and after.islower()
        elif character.lower() not in letters or not (earlier.isascii() or before.isascii()):
            odd += 1
        elif unicodedata.category(character) == "Lu":
            odd += before.islower()
        else:
            odd += not (before.isalpha() or after.isalpha())
    return odd / max(len(places), 1)
