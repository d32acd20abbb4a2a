import pytest

from solargain.errors import InputError
from solargain.files import decode


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_text_reads_alike_however_it_was_saved(encoding):
    assert decode("name = Café €\r\nnext\r".encode(encoding), "file") == "name = Café €\nnext\n"


def test_one_windows_byte_leaves_the_rest_of_a_utf_8_file_whole():
    assert decode("Café ".encode() + "20°".encode("cp1252"), "file") == "Café 20°"


def test_a_file_that_is_not_text_is_refused_by_name():
    with pytest.raises(InputError, match="photo: is not a text file"):
        decode(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\0", "photo")


def test_one_stray_zero_is_damage_and_not_utf_16():
    with pytest.raises(InputError, match="damaged"):
        decode(b"room,facing,width\nOff\0ice,W,1.5\n", "file")
