"""The analyser, against the library and a published table, and in a reader's hands."""

import io
import json
import warnings
from xml.etree.ElementTree import fromstring

import numpy as np
import pandas as pd
import pytest
from PIL import Image
from playwright.sync_api import expect
from scipy import stats

import ldaroc_widgets as lw
from ldaroc_widgets.live.catalogue import FRONTEND
from ldaroc_widgets.live.modules import Joiner
from ldaroc_widgets.own_data.analyser import one_file
from tests.browser import driver
from tests.browser.driver import press, readouts, visit
from tests.tables.test_read_table import workbook

HOSTILE = ["<img src=x onerror=alert(1)>", "=cost {auc} $1", 'it\'s "quoted"']


def seeded(seed, n0=40, n1=25, d=3, digits=2):
    rng = np.random.default_rng(seed)
    ill = rng.permutation(np.repeat([0, 1], [n0, n1]))
    values = rng.normal(size=(n0 + n1, d)) @ rng.normal(size=(d, d)) + np.outer(
        ill, rng.normal(size=d)
    )
    values[:, 0] = np.exp(values[:, 0].clip(-5, 5))
    table = pd.DataFrame(values.round(digits), columns=[f"m{j}" for j in range(d)])
    return table.assign(state=np.where(ill, "ill", "well"))


def settled(root):
    expect(root).to_have_attribute("aria-busy", "false")
    return root


def give(root, table, positive="ill", label="state"):
    root.locator("textarea[name=table]").fill(table.to_csv(sep="\t", index=False))
    settled(root).locator("select[name=label]").select_option(label)
    root.locator("select[name=positive]").select_option(positive)
    return settled(root)


def score(root, name):
    return readouts(root.locator(f"[data-score={json.dumps(name)}]"))


def saved(root, within, name):
    with root.page.expect_download() as download:
        press(within, name)
    return download.value.path().read_bytes()


def run_shown_python(root):
    names = {}
    with warnings.catch_warnings(action="ignore"):
        exec(root.locator(".lw-python").text_content(), names)
    return names


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    path = tmp_path_factory.mktemp("analyser") / "analyser.html"
    path.write_text(one_file(None), "utf-8")
    return path


@pytest.fixture
def analyser(new_page, file):
    def opened(**options):
        page = new_page(**options)
        page.goto(file.as_uri())
        return page.locator("[data-analyser]")

    return opened


def near(wanted):
    return pytest.approx(wanted, rel=1e-9, abs=1e-12, nan_ok=True)


@pytest.mark.parametrize(
    ("seed", "shape"),
    list(
        enumerate(
            [
                {},
                {"digits": 0},
                {"n0": 3, "n1": 4, "d": 2},
                {"n0": 30, "n1": 2, "d": 1, "digits": 1},
                {"n0": 400, "n1": 900, "d": 6, "digits": 1},
                {"n0": 25, "n1": 12, "d": 9, "digits": 9},
            ]
        )
    ),
)
def test_every_number_and_sentence_is_the_librarys(analyser, seed, shape):
    table = seeded(seed, **shape)
    if len(table) > 60:
        table["m1"] = (table.m1 * 1e6 + 1e9).mask(table.index % 9 == 0)
        table.loc[5, "state"] = None
    X, y = table.drop(columns="state"), table.state
    result, root = lw.analyze(X, y, "ill", test_size=0, drop_missing=True), give(analyser(), table)
    for name, wanted in result.markers.iterrows():
        shown = score(root, name)
        assert shown == near(wanted[list(shown)].to_dict())
    model, rows = result.model, result.train_rows
    fitted = lw.EmpiricalROC(y.iloc[rows], model.score(X.iloc[rows]), "ill")
    assert score(root, "LDA") == near(
        {f"alpha_{j}": weight for j, weight in enumerate(model.alpha)}
        | {"beta": model.beta, "delta": model.delta, "auc_theory": model.auc}
        | {"auc_fitted": fitted.auc, "auc_cv": result.fold_aucs.mean()}
    )
    doubts = root.get_by_role("group", name="together").locator(".lw-doubt").all_inner_texts()
    assert doubts == [
        text for text in result.warnings if text.startswith(("The cov", "The sc", "The rows"))
    ]
    paragraph = root.locator(".lw-methods").text_content()
    assert paragraph.startswith(result.methods.partition("\n")[0])

    for rule, level in (("sensitivity", 90), ("specificity", 90), ("specificity", 100)):
        root.locator("select[name=rule]").select_option(rule)
        root.locator("[name=level]").fill(str(level))
        root.locator("[name=level]").press("Enter")
        for name, own in result.markers.iterrows():
            sign, has = 1 if own.direction == "higher" else -1, X[name].notna() & y.notna()
            roc = lw.EmpiricalROC(y[has], sign * X[name][has], "ill")
            point = roc.at_tpr(0.9) if rule == "sensitivity" else roc.at_fpr(1 - level / 100)
            shown = score(root, name)
            cutoff = sign * point.threshold if np.isfinite(point.threshold) else np.nan
            assert [shown[key] for key in ("cutoff", "sensitivity", "specificity")] == near(
                [cutoff, point.tpr, 1 - point.fpr]
            )


@pytest.mark.parametrize("n", [8, 11, 12, 300, 5000])
def test_shapiro_and_wilks_test_is_scipys(browser, n):
    joiner, page = Joiner(), browser.new_page()
    holder = joiner.include(FRONTEND / "study/diagnostics.js")
    sample = np.sort(np.random.default_rng(n).gamma(3 + n / 9, size=n))
    found = page.evaluate(
        f"x => {{ {joiner.code}; return {holder}.shapiro(Float64Array.from(x)) }}", sample.tolist()
    )
    page.close()
    assert found == pytest.approx(tuple(stats.shapiro(sample)), rel=1e-4)


def test_sorting_by_bins_is_numpys(browser):
    rng, joiner, page = np.random.default_rng(0), Joiner(), browser.new_page()
    holder = joiner.include(FRONTEND / "study/sorting.js")
    normal = rng.normal(size=501)
    cases = [[], [1], [2, 1], [3, 3, 3], [5e-324, 0, 1e-323], [1e308, -1e308, 0, 1]]
    cases += [[np.inf, 0, -1]]
    cases += [list(own) for own in (normal, normal.round(), np.exp(9 * normal), 1e15 + normal)]
    script = f"""all => {{ {joiner.code}
      return all.map(own => [...{holder}.sorted(new Float64Array(own))]); }}"""
    assert page.evaluate(script, cases) == [list(np.sort(own)) for own in cases]
    page.close()


def test_hanley_and_mcneils_ratings_reversed(analyser):
    counts = {"normal": [33, 6, 6, 11, 2], "abnormal": [3, 2, 2, 11, 33]}
    rows = [
        (5 - k, state) for state, own in counts.items() for k, n in enumerate(own) for _ in range(n)
    ]
    root = give(analyser(), pd.DataFrame(rows, columns=["health", "state"]), "abnormal")
    assert score(root, "health")["auc"] == pytest.approx(0.8931711, abs=1e-7)
    marker = root.locator("[data-marker]")
    expect(marker).to_contain_text("Lower values point to “abnormal”")
    marker.locator("[name=prevalence]").fill("2 %")
    marker.locator("[name=prevalence]").press("Enter")
    shown = readouts(marker)
    assert [shown[key] for key in ("tp", "fn", "fp", "tn")] == [44, 7, 13, 45]
    assert shown["ppv"] == near(0.02 * 44 / 51 / (0.02 * 44 / 51 + 0.98 * 13 / 58))
    assert shown["npv"] == near(0.98 * 45 / 58 / (0.98 * 45 / 58 + 0.02 * 7 / 51))


def test_the_cut_off_follows_a_drag_a_key_and_a_typed_value(analyser):
    table = seeded(0)[["m1", "state"]]
    root = give(analyser(width=390, height=700), table)
    marker, first = root.locator("[data-marker]"), score(root, "m1")
    sign = 1 if "Higher" in marker.inner_text() else -1
    ring = marker.get_by_role("slider")
    moves = (
        lambda: driver.drag(root.page, driver.centre(ring), 40, 0),
        lambda: ring.press("ArrowLeft"),
        lambda: [marker.locator("[name=cutoff]").fill("−0,5"), root.page.keyboard.press("Enter")],
    )
    seen = [first["cutoff"]]
    for move in moves:
        move()
        seen.append(score(root, "m1")["cutoff"])
        rates = (sign * table.m1 >= sign * seen[-1]).groupby(table.state).mean()
        where = marker.locator(".lw-square-plot .lw-surface").evaluate(
            """e => { const [frame, mark] = [".lw-grid", ".lw-square"]
                .map(s => e.querySelector(s).getBBox());
              return [(mark.x + mark.width / 2 - frame.x) / frame.width,
                      1 - (mark.y + mark.height / 2 - frame.y) / frame.height] }"""
        )
        assert where == pytest.approx([rates["well"], rates["ill"]], abs=0.003)
    assert seen[0] < seen[2] < seen[1]
    assert seen[3] == -0.5
    press(marker, "Back to the rule")
    assert score(root, "m1") == first
    assert root.page.evaluate("document.documentElement.scrollWidth") <= 390


def test_it_asks_what_the_table_leaves_open_and_names_what_it_leaves_out(analyser):
    table = seeded(1).assign(
        id=range(65), site=1, dead=np.arange(65) % 2, note=[f"p{i}" for i in range(65)]
    )
    table["sum"] = (table.m0 + table.m1).round(2)
    rows = [list(table), *table.to_numpy().tolist()]
    content = workbook(first=rows[:9], second=rows)
    root = analyser()
    root.locator("[type=file]").set_input_files(
        {"name": "a.xlsx", "mimeType": "", "buffer": content}
    )
    press(root, "second")
    expect(root).to_contain_text("Choose the label column")
    root.locator("[name=label]").select_option("dead")
    expect(root.locator("[name=positive]")).to_have_value("1")
    root.locator("[name=label]").select_option("state")
    expect(settled(root).locator("[data-score]")).to_have_count(0)
    root.locator("[name=positive]").select_option("ill")
    for words in ("“id”, looks like an id", "“site”, only one value", "“note”, text with 65"):
        expect(root).to_contain_text(words)
    expect(root).to_contain_text("“m0”, “m1” and “sum” are collinear")
    expect(root.get_by_label("Use dead")).not_to_be_checked()
    press(root, "Leave out “sum”")
    wanted = lw.LDAModel.fit(table[["m0", "m1", "m2"]], table.state, "ill")
    assert score(settled(root), "LDA")["delta"] == near(wanted.delta)
    for scheme in ("light", "dark"):
        root.page.emulate_media(color_scheme=scheme)
        assert driver.accessibility_faults(root.page, "[data-analyser]") == []
    root.locator("textarea").fill("a,b\n1,2\n3,4,5")
    expect(settled(root).locator("[data-score]")).to_have_count(0)


def test_what_is_taken_away_has_the_same_numbers_and_names_stay_text(
    analyser, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    table = seeded(2).set_axis([*HOSTILE, "state"], axis=1)
    table["share"] = [f"{i * 7 % 31},5 %" for i in range(65)]
    table.loc[::8, "state"] = "other"
    table.loc[3, HOSTILE[1]] = None
    table.to_csv("my table.csv", sep=";", decimal=",", index=False, encoding="utf-16")
    root = analyser()
    root.locator("[type=file]").set_input_files("my table.csv")
    root.locator("[name=label]").select_option("state")
    root.locator("[name=positive]").select_option("ill")
    root.locator("[name=against]").select_option("well")
    root.get_by_role("button", name="Read them as numbers").click()
    settled(root).locator("[name=rule]").select_option("sensitivity")
    assert root.locator("img").count() == 0

    names, together = run_shown_python(root), score(root, "LDA")
    assert names["result"].model.delta == near(together["delta"])
    pair, comparison = readouts(root.locator("[data-pair]")), names["comparison"]
    assert list(pair.values()) == near(
        [comparison.difference, *comparison.interval, comparison.p_value]
    )
    results = pd.read_csv(io.BytesIO(saved(root, root, "Save the results as CSV")), index_col=0)
    assert abs(names["point"].threshold) == near(abs(results.cutoff.iloc[-2]))
    shown = score(root, HOSTILE[1])
    assert results.loc[f"'{HOSTILE[1]}", list(shown)].to_dict() == near(shown)
    assert results.auc_cv["LDA"] == near(together["auc_cv"])

    root.page.emulate_media(color_scheme="dark")
    press(root, HOSTILE[0])
    marker = root.locator("[data-marker]")
    assert HOSTILE[0] in "".join(fromstring(saved(root, marker, "Save as SVG")).itertext())
    picture = Image.open(io.BytesIO(saved(root, marker, "Save as PNG"))).convert("L")
    assert picture.width > 2000
    assert 0.003 < (np.asarray(picture) < 100).mean() < 0.1, "dark ink on white paper"


def test_the_grid_gives_more_rows_when_scrolled_and_a_slow_report_does_not_hide_it(analyser):
    root = analyser()
    # The worker never gets the second job, as if it were still at it.
    root.page.evaluate(
        """() => {
          const post = Worker.prototype.postMessage;
          Worker.prototype.postMessage = function (job) {
            if (job[0] === "read") post.call(this, job);
          };
        }"""
    )
    root.locator("textarea").fill("x,y\n" + "\n".join(f"{i * i}.5,{i % 2}" for i in range(50)))
    expect(root.get_by_text("Which is which?")).to_be_visible()
    expect(root.locator(".lw-read").first).to_have_css("opacity", "1")
    root.get_by_label("The first rows").press("End")
    expect(root.locator(".lw-cells tbody tr").last).to_have_text("31841.51")


def test_a_table_that_a_keyboard_types_at_once_replaces_the_last_in_one_step(analyser):
    root = give(analyser(), seeded(0))
    box, text = root.locator("textarea"), seeded(1, n0=100).to_csv(index=False)
    box.evaluate("box => { window.steps = 0; box.oninput = () => steps++; box.focus(); }")
    root.page.keyboard.insert_text(text)
    expect(settled(root).get_by_role("status").first).to_contain_text("125 rows")
    assert (box.input_value(), root.page.evaluate("steps")) == (text, 0)


def test_a_file_past_the_limit_is_refused_and_a_dropped_one_is_read(analyser):
    root = analyser()
    drop = """(root, content) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([content || new Uint8Array(50e6 + 1)], "dropped.csv"));
      root.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
    }"""
    root.evaluate(drop, "")
    expect(root).to_contain_text("This page reads up to 50 MB")
    root.evaluate(drop, "x,ill\n1.5,FALSE\n2.5,TRUE\n0.5,FALSE\n")
    expect(root.locator("[name=positive]")).to_have_value("TRUE")
    assert score(settled(root), "x")["auc"] == 1
    expect(root).to_contain_text("Cross-validation fails")


@pytest.mark.parametrize("example", ["Tumours", "Irises"])
def test_in_the_book_an_example_takes_one_click_and_opens_in_the_explorer(site, new_page, example):
    page = new_page()
    root = visit(page, (site / "book/13-own-data.html").as_uri()).locator("[data-analyser]")
    press(root, example)
    expect(root.locator("[data-pair] output").first).to_be_visible()
    names = run_shown_python(root)
    assert score(root, "LDA")["auc_cv"] == near(names["result"].fold_aucs.mean())
    for address in root.locator(".lw-why a, a[download]").evaluate_all(
        "all => all.map(a => a.getAttribute('href'))"
    ):
        path, _, name = address.partition("#")
        assert (f'id="{name}"' if name else "data-analyser") in (site / "book" / path).read_text(
            "utf-8"
        )
    pair = [root.locator(f"[name={name}]").input_value() for name in ("first", "second")]
    with page.context.expect_page() as opened:
        root.get_by_role("link", name="Open this pair").click()
    explorer = opened.value.locator("[data-explorer]")
    expect(explorer).to_contain_text(pair[1])
    wanted = lw.LDAModel.fit(names["X"][pair], names["y"], names["result"]._split.labels.positive)
    assert readouts(explorer)["delta"] == near(wanted.delta)
    assert (
        page.evaluate("Object.keys(localStorage).filter(key => /ldaroc-(?!place)/.test(key))") == []
    )


@pytest.mark.parametrize("beyond", [1, 20])
def test_values_beyond_a_limit_count_at_it_and_a_printed_cut_off_is_exact(analyser, beyond):
    table = seeded(5, digits=9)[["m0", "m1", "state"]].assign(m1=lambda t: t.m1 / 3e9)
    limit = np.sort(table.m0)[beyond]
    root = analyser()
    root.locator("textarea").fill(
        table.assign(m0=[f"<{limit:.9f}" if x < limit else f"{x:.9f}" for x in table.m0]).to_csv(
            index=False
        )
    )
    root.get_by_role("button", name="Count them at the limit").click()
    root.locator("[name=positive]").select_option("ill")
    wanted = lw.LDAModel.fit(np.c_[table.m0.clip(lower=limit), table.m1], table.state, "ill")
    assert score(settled(root), "LDA")["delta"] == near(wanted.delta)
    printed = root.locator("[data-score=m1] [name=cutoff]").inner_text()
    assert float(printed.replace("−", "-")) in set(table.m1)
