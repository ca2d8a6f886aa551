"""Encodings, stale paths, and what the readers say of a bad file."""

from pathlib import Path

import pytest

from timeslab import TimeslabWarning, base
from timeslab._translate.program import translate

COMMENTS = [
    ("gbk", "GB18030", "画出时序图，并检验平稳性"),
    ("gbk", "GB18030", "月度数据"),
    ("cp949", "CP949", "시계열 그림을 그린다"),
    ("cp932", "CP932", "時系列のグラフを描く"),
    ("cp950", "Big5", "畫出時間序列圖並檢驗"),
    ("cp1251", "Windows-1251", "Построим график временного ряда и проверим его"),
    ("cp1252", "Windows-1252", "¿Cuál es la función del año?"),
    ("cp1252", "Windows-1252", "função de autocorrelação"),
]


@pytest.fixture(autouse=True)
def in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(("encoding", "name", "words"), COMMENTS)
def test_a_script_keeps_its_words_and_the_guess_is_told(encoding, name, words):
    Path("a.R").write_bytes(f"x <- 1 # {words}\n".encode(encoding))
    port = translate(Path("a.R"))
    assert words in port.text
    assert words in port.plan.script.code  # which is what R is given
    assert port.notes == [("a.R", f"it is not UTF-8, so {name} was assumed")]


def test_a_sourced_file_is_found_by_a_joined_path_and_decoded():
    Path("b.R").write_bytes("k <- 2 # año\n".encode("cp1252"))
    Path("a.R").write_text('source(file.path("C:/me", paste0("b", ".R")), encoding = "latin1")')
    port = translate(Path("a.R"))
    assert "k = 2  # año" in port.text
    assert port.notes == [("a.R:1", "b.R is not UTF-8, so Windows-1252 was assumed")]


def test_a_guess_at_the_encoding_of_data_is_a_warning():
    Path("d.csv").write_bytes("年份,销售量\n1,2\n".encode("gbk"))
    with pytest.warns(TimeslabWarning, match="d.csv is not UTF-8, and was read as GB18030"):
        assert list(base.read_csv("d.csv")) == ["年份", "销售量"]
    assert list(base.read_csv("d.csv", fileEncoding="GBK")) == ["年份", "销售量"]
    with pytest.raises(ValueError, match="d.csv cannot be read: line 1 is not in UTF-8"):
        base.read_csv("d.csv", fileEncoding="UTF-8")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_byte_order_mark_is_not_part_of_a_name(encoding):
    Path("d.csv").write_bytes("a,b\r\n1,2\r\n".encode(encoding))
    assert base.read_csv("d.csv").to_dict("list") == {"a": [1], "b": [2]}


@pytest.mark.parametrize("reader", ["read_table", "read_csv2", "read_delim", "scan"])
def test_a_path_from_another_machine_finds_the_file_here(reader):
    Path("d.txt").write_text("7\n7\n")
    with pytest.warns(TimeslabWarning, match="is missing, so d.txt was read"):
        assert base.unlist(getattr(base, reader)("C:\\me\\d.txt")).tolist()[-1] == 7


@pytest.mark.parametrize(
    ("reader", "text", "message"),
    [
        (base.read_table, "# note\n1 'a\nb'\n\n3\n", "line 5: it has 1 fields, and not 2"),
        (base.read_csv, 'a,b\n1,2\n3,"4\n5,6\n', "line 3: a quote is never closed"),
        (base.read_csv, "Title\na,b,c\n", "line 2: it has 3 fields, but there are names for 1"),
        (base.read_csv, "a\n1,2\n1,3\n", "line 3: the row's name '1' is used twice"),
        (base.scan, "1 2\n3 1,5\n", "line 2: '1,5' is not numeric"),
    ],
)
def test_an_error_names_the_file_and_the_line(reader, text, message):
    Path("d.txt").write_text(text)
    with pytest.raises(ValueError, match=f"d.txt, {message}"):
        reader("d.txt")


def test_a_long_line_wraps_as_in_r_but_with_a_warning():
    with pytest.warns(TimeslabWarning, match="line 7: it has more than 2 fields"):
        assert len(base.read_csv(text=["a,b", *["1,2"] * 5, "3,4,5"])) == 7
