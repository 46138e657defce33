"""Every address that a release had, and the search for words."""

import re
from urllib.parse import urljoin

import pytest
from playwright.sync_api import expect

from tests.released import recorded


def test_every_released_address_leads_to_its_text(site, new_page):
    page, followed = new_page(), set()
    for key, names in recorded("*-addresses.json").items():
        path = site / key.split()[1]
        text = path.read_text("utf-8")
        stays = [n for n in names if f'id="{n}"' in text and f'"moved" id="{n}"' not in text]
        for name in set(names) - set(stays):
            note = re.search(f'"moved" id="{name}">This has <a href="(.*?)"', text)
            # One script follows all of a page's notes, so it is watched only for the first.
            if note and path in followed:
                page.goto(urljoin(path.as_uri(), note[1]), wait_until="commit")
            else:
                page.goto("about:blank")
                page.goto(f"{path.as_uri()}#{name}", wait_until="commit")
            followed.add(path)
            expect(page.locator(":target:not(.moved)"), f"{key}#{name}").to_be_visible()
            is_result = name.startswith(("prop-", "thm-", "lem-", "cor-", "ex-"))
            assert page.url.endswith(f"#{name}") or not is_result
            assert ("#equation-" in page.url) == name.startswith("equation-")


def test_a_page_that_has_gone_forwards_and_back_still_works(site, new_page):
    page = new_page()
    page.goto((site / "book/labs.html").as_uri())
    page.goto((site / "prf-prf.html").as_uri(), wait_until="commit")
    page.wait_for_url("**/book/index.html#contents")
    page.go_back()
    assert page.url.endswith("labs.html")


@pytest.fixture
def search(site, new_page):
    page = new_page(width=390, height=740)

    def results(words):
        page.goto(f"{(site / 'search.html').as_uri()}?q={words}")
        page.locator(".search-summary").wait_for()
        return page.locator("#search-results li")

    return results


def test_search_knows_the_words_that_readers_bring(search):
    chapters = {"d prime": 2, "PPV": 15, "cutoff": 15, "calibration": 16, "cross validation": 16}
    for words, chapter in (
        chapters | {"how do ties count": 6, "DELONG'S": 14, "problem 5.3": 5}
    ).items():
        links = search(words).locator("a").evaluate_all("all => all.map(a => a.href)")
        assert f"book/{chapter:02}-" in " ".join(links[:5]), words


def test_search_finds_phrases_however_they_are_hyphenated(search):
    found = search("d prime")
    assert found.count() < 10
    assert {text.lower() for text in found.locator("mark").all_inner_texts()} <= {"d prime", "d′"}
    assert ".pdf" not in " ".join(found.all_inner_texts())
    spellings = [search(w).locator("a").all_inner_texts() for w in ("cutoff", "cut-off")]
    assert spellings[0] == spellings[1] != []
    for nothing in ("zzzz", "<img src=x onerror=qq>", "((("):
        assert search(nothing).count() == 0


def test_the_magnifier_leaves_the_first_letter_clear(search):
    page = search("ties").page
    clear = """form => {
      const [box, icon] = [form.querySelector("input"), form.querySelector("i")];
      const start = box.getBoundingClientRect().x + parseFloat(getComputedStyle(box).paddingLeft);
      return start - icon.getBoundingClientRect().right;
    }"""
    assert page.locator(".bd-search-container form").evaluate(clear) > 2
