"""Spectral files, made up here with each quirk of real ones."""

import numpy as np
import pytest
from glassware import CLEAR_6, SILVER, stack

from solargain.errors import InputError
from solargain.windows.build import scaled
from solargain.windows.products import Band, Pane
from solargain.windows.rating import normal_optics, rate
from solargain.windows.spectra import read_pane

HEADER = """{ Units, Wavelength Units } SI Microns
{ Thickness } 4
{ Conductivity } 0.9
{ IR Transmittance } TIR=0
{ Emissivity, front back } Emis= 0.84 4.6E-02
{ }
{ Product Name: Plain™ }
{ Type: Coated }
"""
ROWS = "0.3 0.6 0.1 0.2\n1.0 0.6 0.1 0.2\n2.5 0.6 0.1 0.2\n"
NO_EMISSIVITY = HEADER.replace(" Emis= 0.84 4.6E-02", "")
FLAT = Band(0.6, 0.1, 0.2)


@pytest.fixture
def read(tmp_path):
    def written(text, encoding="utf-8"):
        (tmp_path / "pane.dat").write_bytes(text.encode(encoding))
        return read_pane(tmp_path / "pane.dat", "p")

    return written


@pytest.mark.parametrize(
    "text",
    [
        HEADER + ROWS,
        (HEADER + "\n" + ROWS + "\n").replace("\n", "\t\r\n"),
        HEADER + "".join(reversed(ROWS.splitlines(keepends=True))) + "25 0 0.9 0.9\n",
        HEADER.replace("Microns", "Nanometers") + "  204\t0.6\t0.1\t0.2\n  2499\t0.6\t0.1\t0.2\n",
        HEADER + "".join(f"{at} 0.4 0.2 0.3 0.3 0.06 0.04 0.15 0.05\n" for at in (0.3, 2.5)),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_layouts(read, text, encoding):
    pane = read(text, encoding)
    assert (*pane.solar, *pane.visible, pane.uv_transmittance) == pytest.approx((*FLAT, *FLAT, 0.6))
    assert (pane.thickness, pane.conductivity, pane.emissivity_back, pane.coated) == (0.004, 0.9, 0.046, True)
    assert not pane.notes


def test_a_flat_spectrum_behaves_as_its_broadband_figures(read):
    spectral, broadband = read(HEADER + ROWS), Pane("p", 0.004, FLAT, FLAT, 0.9, 0.84, 0.046, coated=True)
    got, want = (rate(scaled(stack(CLEAR_6, pane.flipped()), 0.9), SILVER) for pane in (spectral, broadband))
    assert (got.shgc, got.visible_transmittance) == pytest.approx((want.shgc, want.visible_transmittance), abs=1e-4)
    assert normal_optics(scaled(stack(spectral), 1.1)).solar_transmittance == pytest.approx(0.66)


def test_panes_are_stacked_wavelength_by_wavelength(read):
    short = read(HEADER + "0.3 0.9 0 0\n1.0 0.9 0 0\n1.01 0 0 0\n2.5 0 0 0\n")
    long = read(HEADER + "0.3 0 0 0\n1.01 0 0 0\n1.02 0.9 0 0\n2.5 0.9 0 0\n")
    assert normal_optics(stack(short, long)).solar_transmittance == pytest.approx(0)


def test_far_infrared_rows_give_the_emissivities(read):
    """Glass goes from 0.89 along the normal to 0.84 over the hemisphere; a good metal gains a third."""
    pane = read(NO_EMISSIVITY + ROWS + "".join(f"{at} 0 0.11 0.99\n" for at in np.arange(5, 26)))
    assert (pane.emissivity_front, pane.emissivity_back) == pytest.approx((0.84, 0.0133), rel=0.025)


def test_a_spike_is_trimmed_and_reported(read):
    pane = read(HEADER + "0.3 0 1.4 0.2\n0.305 0 1.4 0.2\n" + ROWS.replace("0.3 ", "0.31 "))
    assert max(pane.spectrum.reflectance_front) == 1
    assert "trimmed" in pane.notes[0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (ROWS, "Thickness"),
        (HEADER, "no spectral rows"),
        (HEADER + ROWS + "2.6 nan 0.1 0.2\n", "line 12"),
        (HEADER + ROWS + "2.6 0.1 0.2\n", "four or nine"),
        (HEADER + "0.38 0.6 0.1 0.2\n0.78 0.6 0.1 0.2\n", "must cover"),
        (HEADER + "300 0.6 0.1 0.2\n2500 0.6 0.1 0.2\n", "check the units"),
        (HEADER + "0.3 60 10 20\n2.5 60 10 20\n", "not percentages"),
        (HEADER.replace("SI Microns", "IP Wavenumber") + ROWS, "SI Microns"),
        (HEADER.replace("TIR=0", "TIR=0.4") + ROWS, "long-wave"),
        (HEADER.replace("4.6E-02", "46") + ROWS, "2 numbers"),
        (NO_EMISSIVITY + ROWS, "is empty"),
    ],
)
def test_bad_files_are_refused_by_name(read, text, words):
    with pytest.raises(InputError, match=words) as refusal:
        read(text)
    assert refusal.value.problems[0].file.endswith("pane.dat")


@pytest.mark.reference
def test_real_files_give_their_database_figures(reference):
    panes = {path.name: read_pane(path, path.name) for path in (reference / "glazing" / "spectra").iterdir()}
    clear, reflective = panes["CLEAR_3.DAT"], panes["nfrc_20748.oag"]
    assert (*clear.solar, clear.visible[0]) == pytest.approx((0.833848, 0.074764, 0.074854, 0.89926), abs=1e-4)
    assert (reflective.emissivity_front, reflective.emissivity_back) == pytest.approx((0.031, 0.841), abs=0.001)
    assert "trimmed" in panes["OpticsNanometers.txt"].notes[0]
