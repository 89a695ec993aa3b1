"""Spreadsheets: xlsx, ods and xls."""

import io
from datetime import date, time, timedelta

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from grader.errors import InputError
from grader.tables import limits
from grader.tables.cells import Date, Failed, Number
from grader.tables.survey import Extras, NumberFormat, survey
from grader.tables.table import Row, Table


def read_workbook(data: bytes, file: str) -> list[Table]:
    """A table for each visible worksheet."""
    try:
        extras = survey(data, file) if data.startswith(b"PK") else {}
        with CalamineWorkbook.from_filelike(io.BytesIO(data)) as workbook:
            return [
                Table(file, _rows(workbook, sheet.name, extras.get(sheet.name, {}), file), worksheet=sheet.name)
                for sheet in workbook.sheets_metadata
                if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible
            ]
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except PasswordError as error:
        raise InputError("The spreadsheet is protected by a password. Save a copy without one.", file) from error
    # A damaged file fails in the zip, zlib, XML or Rust layer, and a Rust panic is not an Exception.
    except BaseException as error:
        raise InputError(
            "The file is damaged or is not a spreadsheet. Open it and save it again as xlsx or CSV.", file
        ) from error


def _rows(workbook: CalamineWorkbook, name: str, extras: Extras, file: str) -> list[Row]:
    sheet = workbook.get_sheet_by_name(name)
    # For xls, which the survey cannot read. At least its cells are not turned into Python objects.
    last_row, last_column = sheet.end or (0, 0)
    limits.check_extent(last_row + 1, last_column + 1, file)
    rows = {line: list(map(_text, values)) for line, values in enumerate(sheet.to_python(skip_empty_area=False), 1)}
    for (line, column), extra in extras.items():
        cells = rows.setdefault(line, [])
        cells.extend([""] * (column - len(cells)))
        cells[column - 1] = _restored(cells[column - 1], extra)
    return [(line, rows[line]) for line in sorted(rows) if "".join(rows[line]).strip()]


def _text(value: object) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return Number(f"{value:.15g}")
    return Date(value) if isinstance(value, date | time | timedelta) else str(value)


def _restored(cell: str, extra: Failed | NumberFormat) -> str:
    if isinstance(extra, Failed):
        return extra
    if not isinstance(cell, Number):
        return cell
    # With its sign, a percentage is the same fraction whether the sheet asks for a ratio or for per cent.
    if extra.percent:
        return Number(f"{float(cell) * 100:.15g}%")
    return Number(cell.zfill(extra.digits)) if cell.isdigit() else cell
