"""A course's site, built from the zip of the book, and homework on paper."""

import io
import re
import sys
from urllib.parse import unquote

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from ldaroc_widgets.__main__ import main
from ldaroc_widgets.course.book import Book
from ldaroc_widgets.problems.bank import all_problems
from tests.browser import driver
from tests.browser.driver import press, visit
from tests.browser.test_deck import faults_of
from tests.course import files, rows


@pytest.fixture
def run(monkeypatch, site, tmp_path):
    monkeypatch.chdir(tmp_path)

    def command(*arguments, book=None):
        more = ["--book", site / book] if book is not None else []
        monkeypatch.setattr(sys, "argv", ["ldaroc_widgets", *map(str, [*arguments, *more])])
        main()

    return command


@pytest.mark.parametrize("plan", ["starter", "one-lecture", "twelve-weeks"])
def test_each_plan_builds_with_no_dangling_link_and_its_slides_fit(run, tmp_path, new_page, plan):
    run("course", "new", "mine", "--plan", plan)
    run("course", "build", "mine", book="downloads/ldaroc-book.zip")
    top = tmp_path / "mine/site"
    texts = {path: path.read_text("utf-8") for path in top.rglob("*.html")}
    for path in (top / "index.html", top / "book/teachers-guide.html", *top.glob("course/*.html")):
        for address in set(
            re.findall(r' (?:href|src|data-variants)="(?![a-z]+:|#)([^"]*)"', texts[path])
        ):
            name, _, anchor = unquote(address).partition("#")
            target = (path.parent / name.partition("?")[0]).resolve()
            assert target.is_file(), (path, address)
            assert re.match("$|slide-", anchor) or f'id="{anchor}"' in texts[target], (
                path,
                address,
            )
    assert not [
        path for path in top.rglob("*") if path.name in ("mine.py", "course.toml", "key.csv")
    ]
    page = new_page(reduced_motion="reduce")
    page.goto(f"{sorted(top.glob('course/week-[1-3]-slides.html'))[-1].as_uri()}#slide-1")
    assert faults_of(page.locator("[data-deck]"))[0] == []


def test_a_student_takes_the_starter_course(run, tmp_path, new_page):
    run("course", "new", "mine")
    run("course", "build", "mine", book="")
    page = new_page(width=390, height=740)
    home = visit(page, (tmp_path / "mine/site/index.html").as_uri())
    expect(home.locator("[data-problems]").last).to_have_text("0 of 3")
    home.get_by_role("link", name="Week 2").click()
    own = page.locator("[data-problem$=troponin_auc]")
    own.locator("summary").click()
    own.get_by_label("Answer to").fill(own.locator(".lw-working strong").inner_text().split()[1])
    press(own, "Check")
    assert driver.accessibility_faults(page, "article") == []
    page.go_back()
    expect(home.locator("[data-problems]").last).to_have_text("1 of 3")
    page.go_forward()
    page.get_by_role("link", name="The slides").click()
    expect(page.locator("[data-deck]")).to_have_attribute("data-slide", "1")
    page.keyboard.press("Space")
    expect(page.locator("[data-deck] [data-explorer]")).to_contain_text("Troponin (ng/L)")
    sheet = visit(page, (tmp_path / "mine/site/course/revision.html").as_uri())
    assert {
        title.split()[1][0] for title in sheet.locator(".admonition-title").all_inner_texts()
    } == set("1256")
    assert len(PdfReader(io.BytesIO(page.pdf())).pages) <= 4
    run("homework", "set", "--course", "mine", "--week", 2)
    assert [row["points"] for row in rows(tmp_path / "set/key.csv")] == ["1", "2", "1"]


def test_a_fault_names_its_place_and_leaves_the_last_good_site(run, tmp_path):
    run("course", "new", "mine")
    run("course", "build", "mine", book="")
    before = files(tmp_path / "mine/site")
    faults = [
        ("course.toml", 'read = ["5", "thm-auc"]', 'read = ["5", "thm-acu"]', "'thm-auc'"),
        ("course.toml", "lab = 5", "labs = 5", "'lab'"),
        ("course.toml", "lab = 5", "lab = 50", "from 1 to 16"),
        ("course.toml", "rho = 0.25", 'rho = "high"', "a number"),
        ("course.toml", 'figures = ["mine.py:trade"]', 'figures = ["mine.py:traed"]', "'trade'"),
        ("course.toml", "version = 1", "version = 2", "later release"),
        ("course.toml", 'homework = ["5.2"', 'homework = ["5.22"', "'5.2'"),
        ("mine.py", "square = trade.square()", "square = trade.sqare()", "'square'"),
        ("mine.py", "auc = ndtr(gap / sd", "auc = ndtr(gaps / sd", "'gap'"),
    ]
    for name, good, bad, advice in faults:
        path = tmp_path / "mine" / name
        text = path.read_text("utf-8")
        path.write_text(text.replace(good, bad), "utf-8")
        line = text[: text.index(good)].count("\n") + 1
        with pytest.raises(SystemExit, match=rf"^mine.{name}, line {line}: .*{advice}"):
            run("course", "build", "mine", book="")
        path.write_text(text, "utf-8")
    assert files(tmp_path / "mine/site") == before


@pytest.fixture
def no_quiz(monkeypatch):
    """tests/course checks the quiz files, whose many variants are slow to draw."""
    monkeypatch.setattr("ldaroc_widgets.course.homework.assignment._QUIZ_VARIANTS", 1)


@pytest.mark.usefixtures("no_quiz")
@pytest.mark.parametrize("paper", ["A4", "Letter"])
@pytest.mark.parametrize(
    "chosen",
    [
        ["--problems", "5.1", "5.3", "6.2"],
        ["--chapters", 1, 2, 3],
        ["--exam", "--chapters", 5, "--exercises", "5.1=4", "ex-roc-nested"],
    ],
)
def test_no_leaf_has_two_students(run, tmp_path, new_page, paper, chosen):
    names = ["Abebe", "Brandt", "Chen"]
    (tmp_path / "class.csv").write_text("\n".join(["Name", *names]))
    run("homework", "set", *chosen, "--roster", "class.csv", "--seed", 1, book="")
    page = new_page()
    page.goto((tmp_path / "set/sheets.html").as_uri())

    def owners():
        sides = PdfReader(io.BytesIO(page.pdf(format=paper))).pages
        texts = (side.extract_text() for side in sides)
        return [{name for name in names if name in text} for text in texts]

    sides = owners()
    leaves = [set.union(*sides[k : k + 2]) for k in range(0, len(sides), 2)]
    assert {len(leaf) for leaf in leaves} == {1}
    assert len(leaves) <= 3 * (1 if len(chosen) == 4 else 2)
    page.get_by_label("Print on both sides").uncheck()
    assert owners() == list(filter(None, sides))
    solutions = (tmp_path / "set/solutions.html").read_text("utf-8")
    assert ("strictly\nincreasing" in solutions) == ("--exam" in chosen)


@pytest.mark.usefixtures("no_quiz")
def test_every_problem_fits_its_column(run, tmp_path, new_page):
    run("homework", "set", "--chapters", *all_problems(), "--seed", 1)
    page = new_page()
    page.goto((tmp_path / "set/sheets.html").as_uri())
    too_large = """all => all.filter(e => e.scrollWidth > e.clientWidth + 12 ||
      e.getBoundingClientRect().bottom > e.closest(".side").getBoundingClientRect().bottom)
      .map(e => e.firstChild.textContent)"""
    assert page.locator("article").evaluate_all(too_large) == []


def test_an_example_that_few_explorers_can_show_is_remarked_on(run, tmp_path, capsys):
    start = 'version = 1\nname = "Blood"\n[example]\nclasses = ["well", "ill"]\n'
    for count, remarks in ((2, 0), (1, 1)):
        lists = {"features": ["a", "b"], "mean0": [0, 0], "mean1": [1, 2], "sd": [1, 1]}
        lines = [f"{key} = {own[:count]}" for key, own in lists.items()]
        (tmp_path / "course.toml").write_text(start + "\n".join([*lines, "[[week]]", "lab = 1"]))
        run("course", "build", ".", book="")
        assert capsys.readouterr().out.count("only the explorers of Chapters 1 and 15") == remarks


def test_a_section_that_has_moved_keeps_its_label(site):
    book = Book(site)
    assert book.part("12#a-bootstrap-interval").address == "book/14-testing.html#the-bootstrap"


def test_a_lecture_has_all_that_it_names_and_a_new_build_keeps_what_was_added(
    run, tmp_path, new_page
):
    run("course", "new", "mine")
    plan, top = tmp_path / "mine/course.toml", tmp_path / "mine/site"
    run("course", "build", "mine", book="")
    (top / "course/hand-out.pdf").write_text("mine")
    first_week = plan.read_text("utf-8").partition("[[week]]")[0]
    plan.write_text(
        f'{first_week}[[week]]\nslides = ["5.3", "5#explore", "thm-half-space"]', "utf-8"
    )
    run("course", "build", "mine", book="")
    assert (top / "course/hand-out.pdf").read_text() == "mine"
    assert not (top / "course/week-2.html").exists()
    page = new_page(reduced_motion="reduce")
    page.goto(f"{(top / 'course/week-1-slides.html').as_uri()}#slide-2")
    deck = page.locator("[data-deck]")
    expect(deck.locator(".lw-still > div > svg")).to_be_in_viewport(ratio=1)
    for key, feature in (("Space", "Troponin"), ("Space", "Feature x"), ("PageUp", "Troponin")):
        page.keyboard.press(key)
        expect(deck.locator(".lw-surface").first).to_contain_text(feature)
    faults, slides = faults_of(deck)
    assert faults == []
    assert {step for *_, label, step in slides if label == "thm-half-space"} == set("012345")
