"""A scene in each of its forms, and what is said of a bad one."""
import html
import pickle
import tomllib

import numpy as np
import pytest

import sheetwave as sw
from cases import ROOT
from samples import film, transmission

CASE = ROOT / "tests" / "cases" / "graphene.toml"


def test_every_form_gives_the_same_scene():
    scene = sw.Scene(CASE)
    text = CASE.read_text()
    for form in (str(CASE), text, text.encode("utf-16"), tomllib.loads(text), scene.to_dict(),
                 "sheetwave.html" + scene.link(), scene):
        assert sw.Scene(form) == scene
    assert sw.Scene(CASE, set={"sheet.term.0.bias": np.float32(3)}) != scene
    assert all(sw.Scene(name).title for name in sw.scenes())


def test_typed_objects_are_the_files_tables():
    pulse = sw.DifferentiatedGaussian("20 ps")
    typed = sw.Scene(
        title="A Salisbury screen with a lossy spacer",
        layers=[sw.Layer((0, "6 mm"), permittivity=2.2, conductivity=0.02),
                sw.Layer((6e-3, np.inf), conductivity=np.inf)],
        sheets=sw.Sheet([sw.Resistive(377)]),
        sources=sw.PlaneWave(pulse, polarization="p", angle="30 deg"),
        run=sw.Run("-200 ps", "500 ps", "2 ps"),
        probes=[sw.Probe("reflected", ("-10 mm", 0), field="scattered", components=["Hz"]),
                sw.Probe("inside", np.array([3e-3, 2e-3]), components=("Hz", "Ey"))])
    assert typed == sw.Scene(CASE.with_name("salisbury.toml"))


def test_each_term_source_and_pulse_is_read():
    resonance = sw.Table(y=np.linspace(-1e-3, 1e-3, 3), value=np.array([1, 2, 3]), unit="THz")
    terms = [sw.Graphene("0.3 eV", mobility="1e4 cm^2/Vs", bias=1),
             sw.BlackPhosphorus(carrier_density="1e13 cm^-2", relaxation_energy="10 meV"),
             sw.Lorentz(component="ee_zz", plasma=1e9, resonance=resonance, damping=1e12),
             sw.Drude(component="ee_yy", weight=1e9, damping=1e12,
                      scale=sw.Sinusoid(mean=1, depth=0.1, frequency="1 THz")),
             sw.Constant(component="mm_zz", susceptibility="1 um"),
             sw.Pole(pole=-1e12 + 2e12j, residue=1e11 * np.eye(4))]
    sources = [sw.Line(sw.Continuous("1 ps", "1 THz"), polarization="TE", position=("-1 mm", 0)),
               sw.Beam(sw.Gaussian(fwhm="1 ps"), polarization="TM", waist="1 mm")]
    found = film(sheets=sw.Sheet(terms), sources=sources, solver=sw.Solver(tolerance="-60 dB"),
                 view=sw.View(frequency="1 THz")).to_dict()
    assert found["sheet"]["term"][2]["resonance"]["value"] == ["1 THz", "2 THz", "3 THz"]
    assert found["sheet"]["term"][5]["pole"] == [-1e12, 2e12]
    assert [source["kind"] for source in found["source"]] == ["line", "beam"]
    assert found["solver"] == {"tolerance": 1e-3}


def test_a_pulse_may_be_an_array_or_a_file_that_then_travels_with_the_scene(tmp_path):
    times = np.linspace(-5e-12, 5e-12, 201)
    values = np.exp(-(times / 1e-12) ** 2)
    np.savetxt(tmp_path / "pulse.txt", np.column_stack([times, values]))
    (tmp_path / "scene.toml").write_text(film().to_toml())
    from_file = sw.Scene(tmp_path / "scene.toml",
                         set={"source.pulse": sw.Sampled(file="pulse.txt")})
    (tmp_path / "pulse.txt").unlink()
    for scene in (film(pulse=sw.Sampled(values, 5e-14, -5e-12)),
                  pickle.loads(pickle.dumps(from_file))):
        result = sw.run(scene, set={"sheet.term.0.resistance": 100})
        expected = transmission(100) * np.exp(-(result.times / 1e-12 - 1) ** 2)
        np.testing.assert_allclose(result.probes["behind"]["Ez"], expected, atol=1e-4)


@pytest.mark.parametrize("make, key, part", [
    (lambda: sw.Scene("graphen"), "", 'mean "graphene"'),
    (lambda: film("3 K"), "sheet.term.0.resistance", "temperature"),
    (lambda: film(np.nan), "sheet.term.0.resistance", "not finite"),
    (lambda: film(pulse=sw.Gaussian("1 ps", 1e12)), "source.pulse.carrier", "rad/s"),
    (lambda: film(pulse=sw.Sampled(file="none.csv")), "source.pulse.file", "No such file"),
    (lambda: film(layers=sw.Layer((0, 1e-6), index=1.5 + 0.1j)), "layer.0.index", "conductivity"),
    (lambda: sw.run(film(probes=None)), "probe", "Nothing is recorded"),
    (lambda: sw.run("graphene", {"solver.memory": 100}), "solver.memory", "It needs"),
    (lambda: sw.far_field("strip", frequency=1e18), "frequency", "nearer"),
    (lambda: sw.snapshots("graphene", times=np.nan), "times", "outside the run"),
])
def test_a_refusal_names_its_key(make, key, part):
    with pytest.raises(sw.SceneError, match=part) as caught:
        make()
    assert pickle.loads(pickle.dumps(caught.value)).diagnostics[0].key == key


def test_what_is_no_scene_raises_pythons_own_errors():
    circle = {}
    circle["sheet"] = circle
    for wrong in (3, {"title": object()}, circle):
        with pytest.raises(TypeError):
            sw.Scene(wrong)
    with pytest.raises(FileNotFoundError):
        sw.Scene("missing.toml")


def test_a_warning_blames_the_callers_line_and_stays_with_the_result():
    with pytest.warns(sw.SceneWarning, match="0.6 ps") as caught:
        result = sw.run("graphene", set={"sheet.term.0.scattering_time": 0.6})
    assert caught[0].filename == __file__
    assert result.report["warnings"] == [result.warnings[0].text] == [str(caught[0].message)]


def test_a_notebook_gets_the_page_and_a_title_stays_text(tmp_path, monkeypatch):
    scene = film(title="</script></pre><b>")
    monkeypatch.setenv("SHEETWAVE_PAGE", str(tmp_path / "page.html"))
    assert "<b>" not in scene._repr_html_() and "SHEETWAVE_PAGE" in scene._repr_html_()
    (tmp_path / "page.html").write_text("<canvas></canvas>")
    document = html.unescape(scene._repr_html_().split('"')[1])
    assert document.startswith("<canvas>") and "sheetwave.load(" in document
    assert document.count("</script>") == 1
