"""Cut lists as workshops keep them."""

import bz2
import datetime
import gzip
import json
import logging
import lzma
import pickle
from collections import Counter
from decimal import Decimal
from pathlib import Path

import pytest

from instances import BinPackingInstance, InstanceError, files, load_bin_packing
from tests.instances.bin_packing.test_tables import workbook

FOLDER = Path(__file__).with_name("cut_lists")
CASES = json.loads((FOLDER / "cases.json").read_text("utf-8"))
HEAD = "Part,Length,Qty\n"
BODY = "post,2100,2\nrail,1450,3\n"
FIVE = {2100: 2, 1450: 3}


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        (tmp_path / "list").write_bytes(content.encode() if isinstance(content, str) else content)
        return load_bin_packing(tmp_path / "list", **{"capacity": 6000, **options})

    return read


def options_of(case):
    return {flag[2:]: value for flag, value in zip(case["options"][::2], case["options"][1::2], strict=True)}


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_the_collected_files(case):
    from domains.bin_packing import pack

    if "refuse" in case:
        with pytest.raises(InstanceError) as raised:
            load_bin_packing(FOLDER / case["file"], **options_of(case))
        assert all(word in str(raised.value) for word in case["refuse"])
    else:
        parts = load_bin_packing(FOLDER / case["file"], **options_of(case))
        result = pack(parts.sizes, parts.capacity, kerf=parts.kerf)
        assert (len(parts.sizes), result.bins, result.optimal) == (case["items"], case["bins"], True)


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("2 x 2100\n3x1450\n", {}),
        ("2 x 2100, 3 x 1450", {}),
        ("Stock length,Job\n6000,17\n" + HEAD + BODY, {"capacity": None}),
        (
            ",Part,Size,Length,Qty,Cut,Ready\n0,post,2x4,2100,2,45°,2024-03-05\n1,rail,2x4,1450,3,45°,2024-03-05\n",
            {},
        ),
        ("2100\n2100\n1450\n1450\n1450\nTotal 8550\n", {}),
        ("2100 x 2\n1450 x 3\n", {}),
        ("post 2 x 2100 mm\nrail 3 x 1450 mm\n", {}),
        ("2 x 2100 post\n3 x 1450 long rail\n", {}),
        ("Stock length: 6 m\n2 pcs 2100mm\n3 @ 145 cm\n", {"capacity": None, "unit": None}),
        ("Part,Length\npost,2100 (x2)\nrail,1450 (x3)\n", {}),
        ("2 off 2100\n1450\n2 off 1450\n", {}),
        ("post 2100 mm 2\nrail 1450 mm 3\n", {"size_column": 2, "quantity_column": 3}),
        ("Part,Length\n2x post,2100\n3x rail,1450\n", {"quantity_column": 1}),
        ("Osa,Mitta,Montako\npost,2100,2 pcs\nrail,1450,3 pcs\n", {}),
        ("Part,Length,Unit,Qty\npost,2.1,m,2\nrail,1450,mm,3\n", {"capacity": "6m"}),
        ("No.,Roll width,Dia,Qty\n1,2100,800,2\n2,1450,800,3\n", {}),
        ("Part,Length,Width,Thickness,Qty\npost,2100,90,45,2\nrail,1450,90,45,3\n", {}),
        ("Part,Length,Qty,Bar length\npost,2100,2,6000\nrail,1450,3,6000\n", {"capacity": None}),
        ("Part,Length,Qty,Unit price,Notes\npost,2100,2,12,paint\nrail,1450,3,9,paint\n", {}),
        ("Part,Length,Qty,Hinta,Yht\npost,2100,2,12.50,4.2\nrail,1450,3,9.90,4.35\n", {}),
        ("Part,Length,Qty,Yht\npost,2100,2,4200\nrail,1450,3,4350\n", {}),
        ("Part,Length,Qty,Sets\npost,2100,2,4\nrail,1450,3,4\n", {"ignore_column": "Sets"}),
        (HEAD + BODY + "Yhteen,8550,5\n", {}),
        (HEAD + BODY + ",,5\n", {}),
        (f"```csv\n{HEAD},-,-\n{BODY}```\n", {}),
        (HEAD + "post,2100,2\nSubtotal posts,4200,\nrail,1450,3\nSubtotal,4350,\nGrand total,8550,\n", {}),
        ("Pos,Part,Length,Qty\n1,post,2100,2\n2,rail,1450,3\nTotal,,3550,5\n", {}),
        ("Job no: 12\nDate: 5.3.2024\nRev 2\nPhone: 0171 234\n" + HEAD + BODY + "\nChecked 5 March\n", {}),
        ("Trim: 10\n" + HEAD + BODY, {"ignore_line": 1}),
        (
            "# Gate\n\nSome words.\n\n| **Part** | Length | Qty "
            "|\n|:--|--:|--:|\n|post|2100|2|\n|rail|1450|3|\n",
            {},
        ),
        ("Part   Length   Qty\n-----  ------   ---\npost   2100     2\nrail   1450     3\n", {}),
        ("sizes = [2100, 2100,\n  1450, 1450, 1450]\n", {}),
        ("[2100 2100 1450 1450 1450]", {}),
        ("2.100\n2.100\n1.450\n1.450\n1.450\n", {"decimal": ","}),
        ("Tilaus,1042\n\nOsa,Mitta,Kpl\npost,2100,2\nrail,1450,3\n", {}),
        *(
            (compress((HEAD + BODY).encode()), {})
            for compress in (gzip.compress, lzma.compress, bz2.compress)
        ),
    ],
    ids=lambda value: repr(value)[: 3 if isinstance(value, bytes) else 30],
)
def test_five_pieces_however_they_are_written(read, content, options):
    parts = read(content, **options)
    assert (Counter(parts.sizes), parts.capacity, parts.kerf) == (FIVE, 6000, 0)


@pytest.mark.parametrize(
    ("content", "options", "sizes", "capacity", "unit"),
    [
        ("Length\n28 1/2\n28½\n3/4\n", {"capacity": "8 ft", "unit": "in"}, "28.5 28.5 0.75", 96, "in"),
        ("Length\n7' 8 5/8\"\n2ft 3in\n", {"capacity": "3 m"}, "2352.675 685.8", 3000, "mm"),
        ("Length (ft)\n2.5\n", {"capacity": "100 in"}, "30", 100, "in"),
        ("length_cm\n210\n", {"capacity": "6,5 m"}, "210", 650, "cm"),
        ("All dimensions in cm\nLength\n210\n", {"capacity": "6 m"}, "210", 600, "cm"),
        ("Weight\n500 g\n1.2 kg\n", {"capacity": "2kg"}, "500 1200", 2000, "g"),
        ("Weight (lb)\n2\n", {"capacity": "40 oz"}, "2", "2.5", "lb"),
        ("Time\n1:02:03\n0:30\n", {"capacity": "74 min"}, "3723 30", 4440, "s"),
        ("Time (h:mm)\n1:30\n", {"capacity": "8h"}, "90", 480, "min"),
        ("Time\n1h 30m\n20 min\n", {"capacity": "2 h"}, "90 20", 120, "min"),
        ("Size\n700 MB\n1.5 GB\n", {"capacity": "4.7GB"}, "700 1500", 4700, "MB"),
        (workbook(A=[["Time"], [datetime.timedelta(seconds=312)]]), {"capacity": "16:00"}, "312", 960, "s"),
    ],
    ids=lambda value: repr(value)[: 3 if isinstance(value, bytes) else 20],
)
def test_units_are_converted_exactly(read, content, options, sizes, capacity, unit):
    parts = read(content, **options)
    assert (parts.sizes, parts.capacity) == (tuple(map(Decimal, sizes.split())), Decimal(capacity))
    assert parts.unit == unit


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("Kerf: 3\n" + HEAD + BODY, {}),
        ("Saw blade (mm),3,\nPart,Length (mm),Qty\n" + BODY, {}),
        ("Stock 6000 mm, 3 mm kerf\n" + HEAD + BODY, {"capacity": None}),
        ("Stock length,6000,Kerf,3\n" + HEAD + BODY, {"capacity": None}),
        ("Schnittbreite = 0,3 cm\nTeil;Länge (mm);Stk\npost;2100;2\nrail;1450;3\n", {}),
        (HEAD + BODY + "Kerf,3,\n", {}),
        (HEAD + BODY + "\nAllow 3 mm for the kerf\n", {"kerf": 3}),
        ("Part,Length,Qty,Kerf\npost,2100,2,3\nrail,1450,3,3\n", {}),
        ("# kerf 3\n2100\n2100\n1450\n1450\n1450\n", {}),
        ("Capacity: 6000\nKerf: 3\n2100\n2100\n1450\n1450\n1450\n", {"capacity": None}),
        ("Kerf: 5\n" + HEAD + BODY, {"kerf": "3"}),
        ("Sahaura: 3\n" + HEAD + BODY, {"kerf": 3}),
        ("5\n6000\n2100\n2100\n1450\n1450\n1450\n", {"capacity": None, "kerf": 3}),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_a_kerf_wherever_it_is_stated(read, content, options):
    parts = read(content, **options)
    assert (Counter(parts.sizes), parts.capacity, parts.kerf) == (FIVE, 6000, 3)


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (
            "Part,Length,Montako\n" + BODY,
            {},
            "'Montako' has no known role.*--quantity-column.*--ignore-column 3",
        ),
        ("post,2100,2\nrail,1450,3\n", {"size_column": 2}, "column 3 has no known role"),
        ("Part,Length,Qty,Sets\npost,2100,2,4\nrail,1450,3,4\n", {}, "'Sets' has no known role"),
        ("Part,Length,Total\npost,2100,4200\nrail,1450,4350\n", {}, "'Total' has no known role"),
        ("Part,Length\n2x post,2100\nrail,1450\n", {}, "may hold a quantity"),
        ("Part,Dia,Length\npost,12,2100\nrail,16,1450\n", {}, "'Dia' has 12, 16.*--group-column Dia"),
        ("Part,Length,Width\npost,2100,90\nrail,1450,45\n", {}, "--group-column Width"),
        ("Part,Aine,Length\na,tammi,900\nb,tammi,800\nc,koivu,700\n", {}, "--group-column Aine"),
        (HEAD + "Oak,,\npost,2100,2\nPine,,\nrail,1450,3\n", {}, "--group-column headings"),
        ("Length,Qty,Length,Qty\n900,2,800,3\n", {"size_column": 1, "quantity_column": 2}, "holds sizes too"),
        ("Sahaura: 3\n" + HEAD + BODY, {}, "line 1 .* may change the answer.*--kerf.*--ignore-line 1"),
        ("Number of gates,4,\n" + HEAD + BODY, {}, "line 1 .* may change the answer"),
        (HEAD + BODY + "\nTrim 10 mm off each end\n", {}, "line 5 .* may change the answer"),
        (
            "Part,Length\na,900\nb,800\nc,650\nKaikki,2350\nd,5\n",
            {},
            "line 5 .* may be a total.*--keep-line 5",
        ),
        ("Part,Length\na,900\nb,800\nAra,1700\nc,650\nd,5\nAra,655\n", {}, "line 4 .* may be a subtotal"),
        ("No. of members,No. in each,Length\n2,3,2100\n2,4,1450\n", {}, "'No. in each' has no known role"),
        (f"Material: A\n{HEAD}{BODY}\nMaterial: B\n{HEAD}{BODY}", {}, "--group-column headings"),
        (HEAD + BODY + "Note: add 5 mm to each piece\n", {}, "line 4 .* may change the answer"),
        ("900\n800\n650\n2350\n", {}, "line 4 .* may be a total"),
        (HEAD + BODY + "Part,Length (m),Qty\nbar,2,1\n", {}, "line 4 .* header that differs"),
        ("2400 x 600\n1200 x 300\n", {}, "--layout count-first"),
        (HEAD + "top,600 x 30,2\n", {}, "not a number"),
        ("Length (m)\n2.1\n1.45\n3\n", {}, "units may differ. Give the capacity with its unit"),
        ("Length\n2.1\n1.45\n3\n", {"capacity": "6000 mm"}, "units may differ.*--unit"),
        (HEAD + BODY, {"capacity": "6 m"}, "units may differ.*--unit"),
        ("Length\n2.1 m\n86 cm\n", {}, "the capacity needs a unit"),
        ("Length\n2.1 m\n86 cm\n5\n", {"capacity": "6m"}, "line 4 has no unit"),
        ("Length (m)\n2.1\n", {"capacity": 6, "kerf": 3}, "more than a tenth of a bin"),
        ("Length (mm)\n2100\n", {"capacity": "6 kg"}, "mixes kg, mm"),
        ("Time\n1:30\n", {"capacity": "8 h"}, "h:mm or m:ss"),
        ("Time\n5:12\n", {"capacity": 74}, "the capacity needs a unit"),
        ("Length\n1/3\n", {}, "Round it"),
        ("Part,Length\na,2.450\nb,1.200\n", {}, "--decimal"),
        ("[[1, 2], [3]]", {}, "only a flat list"),
        (HEAD + BODY, {"kerf": -1}, "the kerf is negative"),
        (HEAD + BODY, {"ignore_line": 9}, "lines to ignore must lie"),
        (HEAD + BODY, {"rounding": "up"}, "rounding does not apply to bin-packing"),
        (gzip.compress(BODY.encode())[:-9], {}, "damaged or cut short"),
    ],
    ids=lambda value: repr(value)[: 3 if isinstance(value, bytes) else 30],
)
def test_a_doubt_is_refused_with_the_option_that_settles_it(read, content, options, message):
    with pytest.raises(InstanceError, match=message):
        read(content, **options)


def test_a_line_that_only_looks_like_a_total_can_be_kept(read):
    assert read("900\n800\n650\n2350\n", keep_line=4).sizes == (900, 800, 650, 2350)


@pytest.mark.parametrize(
    ("content", "columns"),
    [
        ("Material,Length,Qty\noak,2100,2\nPine,1450,1\npine,1450,2\n", "Material"),
        (HEAD + "oak,,\npost,2100,2\nPine,,\nrail,1450,3\n", "headings"),
    ],
)
def test_groups(read, content, columns):
    assert read(content, group_column=columns).groups == ("oak", "oak", "Pine", "Pine", "Pine")


def test_each_group_may_have_its_own_stock(read):
    content = "Wood,Size mm,Length,Stock length\noak,45,2100,{}\noak,90,1450,6000\n"
    options = {"capacity": None, "group_column": ["Wood", 2], "kerf": 1}
    assert read(content.format(2400), **options).group_capacities == (("oak 45", 2401), ("oak 90", 6001))
    with pytest.raises(InstanceError, match="line 2 does not fit the capacity 2000 of oak 45"):
        read(content.format(2000), **options)


def test_a_run_says_what_was_read(read, caplog):
    caplog.set_level(logging.INFO)
    read("Kerf: 3 mm\nPart,Length (mm),Qty\n" + BODY)
    assert caplog.messages[-1] == (
        "Read list: 5 pieces with sizes from column 'Length (mm)' and quantities from column 'Qty'; "
        "unit mm; capacity 6000 mm; kerf 3 mm."
    )


def test_a_file_that_unpacks_to_too_much_is_refused(read, monkeypatch):
    monkeypatch.setattr(files, "MAX_UNPACKED_BYTES", 10**6)
    with pytest.raises(InstanceError, match="unpacks to more than the limit of 1 MB"):
        read(bz2.compress(b"4\n" * 10**6))


def test_running_out_of_memory_gets_a_line(read, monkeypatch):
    monkeypatch.setattr("instances.tables.document.unpack", lambda content: bytes(2**62))
    with pytest.raises(InstanceError, match="not enough memory"):
        read(BODY)


def test_a_record_keeps_its_kerf_and_groups_when_pickled():
    parts = BinPackingInstance([2, 3.5], 6, kerf=0.25, groups="ab")
    assert pickle.loads(pickle.dumps(parts)) == parts != BinPackingInstance([2, 3.5], 6, groups="ab")
    assert (parts.sizes, parts.capacity, parts.kerf) == ((2, Decimal("3.5")), 6, Decimal("0.25"))
