"""The page's reader gives the table that ``read_table`` gives, or stops where that stops."""

import base64
import datetime
import warnings

import numpy as np
import pandas as pd
import pytest

from ldaroc_widgets import read_table
from ldaroc_widgets.live.catalogue import FRONTEND
from ldaroc_widgets.live.modules import Joiner
from ldaroc_widgets.own_data.columns import profile
from tests.tables.test_read_table import CELLS, CLEAN, EXPECTED, SAVED, workbook
from tests.tables.test_real_tables import BODY, ods, rewritten, xls
from tests.tables.test_round_trip import random_table, written

READ = """async ([packed, options]) => {
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  try {
    const { columns, remarks } = await readTable(bytes, options);
    const values = columns.map((own) => [own.name, own.words ?? [...own.numbers]]);
    return { values, remarks, profiles: columns.map(profileOf) };
  } catch (doubt) {
    if (!doubt.answers) throw doubt;
    return { remarks: [{ text: doubt.message, answers: doubt.answers }] };
  }
}"""
NAMES = "age,marker,group\n"
DAY = datetime.datetime(2024, 3, 1, 12, 30)
AWKWARD = {
    "units": f"{NAMES}years,mg/l,\n{BODY}",
    "two headers": f"{NAMES}Alter,Wert,Gruppe\nyears,mg/l,\n{BODY}",
    "units over an empty column": "Id;CRP;ill;Notes\n;mg/l;yes/no;\n1;3,5;no;\n2;8,1;yes;\n",
    "no header": BODY,
    "years for names": f"age,2019,group\n{BODY}",
    "words alone": "a,b\nyes,no\na,b\nno,no\n",
    "a stray word": f"{NAMES}{BODY}lost,2,well\n",
    "a detection limit": f"{NAMES}{BODY}<0.5,2,well\n",
    "a code": f"{NAMES}{BODY}-999,2,well\n",
    "a total": f"{NAMES}{BODY}205.4,27.8,Total\n",
    "the word total": f"{NAMES}{BODY}Total,27.8,\n",
    "a note": f"{NAMES}{BODY}\nSource: survey\n",
    "a row of dashes": "a,b\n-,-\n1,2\nNA,?\n",
    "one or a thousand": "a;b\n1,234;x\n2,500;y",
    "two marks": "a;b\n1.5;x\n2,5;y",
    "ticked answers": 'a,b\n"1,3",x\n2,y\n"1,10",x\n',
    "row names": ",2019,ok,sign\nAnn,1,TRUE,+\nBob,2,false,-\nCy,3,True,-\n",
    "markdown": "```\n| a | b |\n|--:|---|\n| 1.5 | x |\n| 2 | y |\n```\n",
    "amounts": 'a,b,c,d\n51.2%,$5,"1,200 €",5%\n7%,"$1,200.50",3 €,6\n9%,$7,4 €,x\n',
    "an id": "PatientID,x\n" + "".join(f"{i * i},{i % 3}\n" for i in range(12)),
    "long and bare numbers": "a;b\n0.5;0,5\n1.;-7,\n-0.0;-\n0.1234567890123;9007199254740993\n"
    "0.12345678901234567;1,10\n-.5;007\n1,234.5;1.234,5\n",
    "a point twice": "a,b\n0.5,1\n1.2.3,2\n4.5,3\n6.5,4",
    "a long row": "a,b\n1,2\n3,4,5\n6,7",
    "an open quote": 'a,b\n1,"x\n2,y\n',
    "a name twice": "a,a\n1,2",
    "nothing": "\n",
    "json": '[{"a": 1}]',
    "a picture": b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR",
    "french or czech": "x,y\n1,très\n".encode("cp1252"),
    "polish": "x,y\n1,złośliwy\n".encode("cp1250"),
    "two sheets": workbook(p=CELLS, q=CELLS[:3]),
    "a stray cell": workbook(data=[*CELLS[:2], [*CELLS[2], None, "check"], CELLS[3]]),
    "dates and truths": workbook(data=[["on", "ill", "x"], [DAY, True, 1], [DAY, False, "a&<b"]]),
    "an error cell": workbook(data=[["a", "b"], [1, 0], ["#DIV/0!", 1], [3, 0]]),
    "an unsaved formula": workbook(data=[["a", "b"], [1, "=A2"]]),
    "a saved formula": rewritten(workbook(data=[["a", "b"], [1, "=A2"]]), b"<v />", b"<v>7</v>"),
    "a cut workbook": workbook(data=CELLS)[:500],
}


@pytest.fixture(scope="module")
def in_page(browser):
    joiner, page = Joiner(), browser.new_page()
    holders = [joiner.include(FRONTEND / path) for path in ("tables/reader.js", "study/profile.js")]
    page.evaluate(f"() => {{ {joiner.code}; Object.assign(window, {', '.join(holders)}); }}")
    yield lambda content, **options: page.evaluate(
        READ, [base64.b64encode(content).decode(), options]
    )
    page.close()


def plain(values):
    return [None if pd.isna(value) else value for value in values]


def assert_alike(in_page, content, **options):
    """Then follow each button that the page offers, and compare again."""
    found = in_page(content, **options)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            table = read_table(content, **options)
        except ValueError:
            table = None
    assert ("values" in found) == (table is not None), found["remarks"]
    assert found["remarks"] or not (caught or table is None)
    if table is not None:
        ours = {name: plain(values) for name, values in found["values"]}
        assert list(ours.items()) == [(name, plain(column)) for name, column in table.items()]
        for theirs in found["profiles"]:
            own = profile(theirs["name"], table[theirs["name"]])
            assert theirs["couldBeLabel"] == own.could_be_label
            assert bool(theirs["objection"]) == bool(own.objection)
            assert (theirs["offer"] in ("amount", "limit")) == bool(own.mark)
    for remark in found["remarks"] if not options else ():
        for _, answer in remark["answers"][:3]:
            assert_alike(in_page, content, **answer)
    return found


@pytest.mark.parametrize("kind", SAVED | AWKWARD)
def test_the_same_table_or_the_same_doubt(in_page, kind):
    content = (SAVED | AWKWARD)[kind]
    found = assert_alike(in_page, content.encode() if isinstance(content, str) else content)
    assert kind not in SAVED or not found["remarks"]
    assert not [remark for remark in found["remarks"] if "=" in remark["text"]], "it speaks Python"


@pytest.mark.parametrize("seed", range(20))
def test_a_random_table_in_a_random_dialect(in_page, seed):
    rng = np.random.default_rng(seed)
    assert "values" in assert_alike(in_page, written(random_table(rng, rows=230), rng))


def test_a_code_is_asked_about_and_means_its_number_in_any_spelling(in_page):
    content = b"crp;ill\n3,5;0\n9999,0;0\n8,1;1\n"
    assert in_page(content)["remarks"][0]["answers"][0][1] == {"missing": ["9999"]}
    assert plain(assert_alike(in_page, content, missing=["9999"])["values"][0][1])[1] is None


@pytest.mark.parametrize("content", [xls(CELLS), ods(data=EXPECTED)], ids=["xls", "ods"])
def test_older_workbooks_are_to_be_pasted(in_page, content):
    assert "paste it" in in_page(content)["remarks"][0]["text"]


def test_too_many_columns_are_refused(in_page):
    wide = CLEAN.replace("\n", ",1" * 200 + "\n").encode()
    assert "up to 200 columns" in in_page(wide)["remarks"][0]["text"]
