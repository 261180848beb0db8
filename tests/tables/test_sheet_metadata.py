import re

import pytest

from dg03.tables.cell_formats import CellFormat
from dg03.tables.sheet_metadata import SheetMetadata

PERCENT = CellFormat(is_percent=True)
SHEET = """
<worksheet>
  <cols><col min="2" max="3" hidden="1"/></cols>
  <sheetData>
    <row r="2"><c r="B2" s="1"><v>0.5</v></c><c><f>1/0</f><v>12</v></c><c r="Z2" s="1"/></row>
    <row hidden="true"><c t="e"><v>#REF!</v></c><c t="inlineStr"><is><t>text</t></is></c></row>
    <row r="5"><c r="AA5"><f>B2</f></c><c r="AB5"><v>7</v></c></row>
  </sheetData>
  <mergeCells><mergeCell ref="A7:B9"/></mergeCells>
  <extLst><ext><xm:f>A1</xm:f></ext></extLst>
</worksheet>
"""


def metadata_of(text, piece=1000):
    metadata, content = SheetMetadata({"1": PERCENT}), text.encode()
    for start in range(0, len(content), piece):
        metadata.feed(content[start : start + piece])
    metadata.feed(b"")
    return metadata


@pytest.mark.parametrize("piece", [1, 1000])
@pytest.mark.parametrize("prefix", ["", "x:"])
def test_a_sheet_is_read_with_any_prefix_and_in_pieces_of_any_size(prefix, piece):
    metadata = metadata_of(re.sub(r"<(/?)(?=\w+[ />])", rf"<\1{prefix}", SHEET), piece)
    assert (metadata.height, metadata.width, metadata.filled_rows) == (5, 28, 3)
    assert metadata.formats == {(1, 1): PERCENT}
    assert metadata.doubtful == {(1, 2): "", (2, 0): "e", (4, 26): ""}
    assert metadata.results == {(1, 2): "12", (2, 0): "#REF!"}
    assert (metadata.hidden_rows, metadata.hidden_columns) == ({2}, {1, 2})
    assert metadata.merged == [((6, 0), (8, 1))]


@pytest.mark.parametrize("reference", ["A0", "A12345678", "AAAA1", "a1", "A", "1"])
def test_a_reference_to_no_cell_is_refused(reference):
    with pytest.raises(ValueError, match=r"there is no|invalid literal"):
        metadata_of(f'<worksheet><row><c r="{reference}"/></row></worksheet>')
