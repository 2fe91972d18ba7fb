"""The page of plans, in a real browser."""

import shutil

import pytest


@pytest.fixture
def path(default_build, tmp_path):
    """A copy with nothing beside it."""
    return shutil.copyfile(default_build.folder / "paper/printed.html", tmp_path / "alone.html")


def column(page, number):
    return page.locator(f"#plans tbody td:nth-child({number})").all_text_contents()


def table_rows(page, title):
    rows = page.locator(f"#plan div:has(> h3:text-is('{title}')) tbody tr").all()
    return {cells[0]: cells[1:] for cells in (row.locator("td").all_text_contents() for row in rows)}


def test_search_and_the_state_filter_narrow_the_list_and_its_totals(open_page, path, printed):
    page = open_page(path)
    assert len(column(page, 1)) == len(
        {"US", *printed["plans"]["plan_id"], *printed["valuation_plans"]["plan_id"]}
    )
    page.fill("#search", " CALIFORNIA county")
    assert column(page, 1) == [
        f"{name} (stylised)" for name in ("LA County ERS", "San Diego County", "San Francisco City & County")
    ]
    page.fill("#search", "no such plan")
    assert page.text_content("#totals") == "No plan matches."
    page.fill("#search", "")
    page.select_option("#state", label="Texas")
    texas = printed["liabilities"].query("state == 'TX' and measure == 'ABO' and discounting == 'treasury'")
    assert set(column(page, 2)) == {"TX"}
    assert f"market value ${texas['value'].sum() / 1e9:.0f}bn" in page.text_content("#totals")


def test_columns_sort_by_number_with_gaps_last(open_page, path, printed):
    page = open_page(path)
    page.select_option("#returns", "0")
    required = printed["stabilization"].query(
        "exercise == 'long_run' and returns == '0' and delay_years == 0 and plan_id != 'US'"
    )
    for ascending in (False, True):
        page.click("th button:text('Change needed')")
        shown = [float(text.replace("−", "-")) for text in column(page, 9)[1 : len(required) + 1]]
        expected = 100 * required["contribution_change"].sort_values(ascending=ascending)
        assert shown == pytest.approx(expected.tolist(), abs=0.051)
        assert column(page, 9)[-1] == "–"


def test_a_plan_shows_its_results_and_the_pages_that_its_inputs_came_from(open_page, path, printed):
    page = open_page(path)
    page.fill("#search", "specimen")
    page.click("#plans a")
    page.wait_for_selector("#plan h1")
    assert (
        "Fictional" in page.text_content("#plan .caveat") and page.locator("#plan svg polyline").count() == 3
    )
    own = "plan_id == 'report:fictional-specimen'"
    funding = printed["stabilization"].query(f"{own} and exercise == 'full_funding' and returns == '0'")
    shown = table_rows(page, "Fund fully in 30 years")["0% real"]
    assert list(map(float, shown)) == pytest.approx(
        (100 * funding["contribution_change"]).tolist(), abs=0.051
    )
    abo = (
        printed["liabilities"]
        .query(f"{own} and measure == 'ABO' and discounting == 'treasury'")["value"]
        .sum()
    )
    assert (
        table_rows(page, "Liability by method and discount rate")["Accumulated benefit obligation"][-1]
        == f"${abo / 1e9:.3g}bn"
    )
    inputs = table_rows(page, "For the projection")
    assert inputs["Payroll"][:2] == [f"${printed['plans'].query(own)['payroll'].item():,.0f}", "own"]
    assert "fictional-specimen.pdf, page" in inputs["Payroll"][2] and inputs["Men"][1] == "imputed"
    page.go_back()
    page.wait_for_selector("#search")
    assert len(column(page, 1)) == 1


def test_every_plan_opens_from_its_own_address_with_no_missing_value(open_page, path):
    page = open_page(path)
    for link in page.locator("#plans a").evaluate_all(
        "links => links.map(link => [link.hash, link.textContent])"
    ):
        page.evaluate("hash => { location.hash = hash }", link[0])
        page.wait_for_selector(f'#plan h1:text-is("{link[1]}")')
        assert not [word for word in ("NaN", "undefined", "null") if word in page.inner_html("#plan")], link
    assert open_page(path, "#plan=nowhere").wait_for_selector("#search")
