"""The check leaves the user's files alone, and a script cannot tell.

Each busy script is also run alone, on a copy: what it prints and leaves there is what is expected.
"""
# ruff: noqa: E501

import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from timeslab._commands import engines
from timeslab._commands.cli import main
from timeslab._commands.scripts import Script
from timeslab._compare import matlab_script, sides
from timeslab._compare.shown import Side

from ..conftest import available

pytestmark = pytest.mark.usefixtures("rscript")

BUSY_R = r"""
show <- function(x) writeLines(paste(x, collapse = " "))
keep <- function(x) write.csv(x, "data.csv")
setwd("out"); keep(1:3); show(read.csv("data.csv")$x); show(read.csv("../data.csv")$b); setwd("..")
cat("more\n", file = "link.txt", append = TRUE); show(readLines("../beside/old.txt"))
writeLines("home", "~/new.txt"); show(readLines(normalizePath("../beside/new.txt")))
writeLines("small", "x"); writeLines("big", "X"); show(c(readLines("x"), readLines("X")))
dir.create("a/b", recursive = TRUE); setwd("a/b"); show(getwd()); saveRDS(7, "r.rds")
show(c(readRDS("r.rds"), read.csv("../../data.csv")$a, file.exists("data.csv"))); setwd("../..")
png("p%02d.png"); plot(1); plot(2); show(dev.off()); pdf(); plot(1); dev.copy(png, "copy.png")
graphics.off(); show(Sys.glob("*.p[nd]?")); unlink("p*.png")
later <- file("later.txt"); writeLines("later", later); close(later); show(readLines("later.txt"))
unread <- file("data.csv"); show(readLines(unread)); close(unread)
sink("sunk.txt"); print(1); sink(); dput(1:3, "d.R"); show(source("d.R")$value)
show(c(file.copy("data.csv", "a"), file.copy("x", "X"), file.copy("out", "a", recursive = TRUE)))
show(c(file.rename("data.csv", "moved.csv"), file.rename("a", "c"), file.append("x", "X")))
show(c(file.exists(c("data.csv", "a/b", "c/b/r.rds")), dir.exists("c"), file.size("x")))
tidy <- function() unlink("out", recursive = TRUE); show(tidy()); dir.create("out"); show(dir("out"))
show(suppressWarnings(c(file.remove("c", "none", "link.txt"), dir.create("c"), file.create("no/f"))))
show(tryCatch(write(1, "no/such/f"), warning = conditionMessage))
show(file.symlink("../beside/gone.txt", "new.link")); write(1:3, "new.link"); Sys.chmod("moved.csv", "600")
show(file.rename("../beside/old.txt", temporary <- tempfile())); show(file.rename(temporary, "back.txt"))
foreign::write.dta(data.frame(v = 4), "v.dta"); show(foreign::read.dta("v.dta")$v)
y <- 2; save(y, file = "y.rda"); rm(y); load("y.rda"); show(y); show(tools::md5sum("x"))
show(list.files("..", recursive = TRUE)); show(list.dirs()); show(dir(pattern = "txt$", full.names = TRUE))
q("yes")
"""
BUSY_PYTHON = """
import bz2, glob, gzip, os, shutil, tempfile, zipfile
from pathlib import Path
import matplotlib.pyplot as plt, numpy as np, pandas as pd
def keep(x): pd.DataFrame({"x": x}).to_csv("data.csv")
def fails(action, *given):
    try: action(*given)
    except OSError as error: print(type(error).__name__)
os.chdir("out"); keep([1, 2]); print(pd.read_csv("data.csv").x.sum()); os.chdir("..")
with open("link.txt", "a") as file: print("more", file=file); print(file.name)
print(Path("../beside/old.txt").read_text()); Path("~/new.txt").expanduser().write_text("home")
Path("x").write_text("small"); Path("X").write_text("big"); print(Path("x").read_text())
os.makedirs("a/b"); os.chdir("a/b"); np.save("n", [7]); np.savetxt("n.txt", [8])
print(os.getcwd(), Path("n.txt").resolve(), np.load("n.npy"), np.loadtxt("n.txt")); os.chdir("../..")
plt.plot([1, 2]); plt.savefig("f.png"); np.arange(3).tofile("raw"); os.truncate("raw", 8)
for module in (bz2, gzip):
    with module.open(module.__name__, "wt") as file: file.write("packed")
with zipfile.ZipFile("z.zip", "w") as archive: archive.write("data.csv")
zipfile.ZipFile("z.zip").extractall("unpacked")
with open("data.csv", "r+") as file: file.write("c")
os.symlink("../beside/gone.txt", "out/link"); shutil.copytree("out", "a/out", symlinks=True)
shutil.copy2("x", "a"); shutil.move("data.csv", "moved.csv"); Path("a").rename("c")
shutil.rmtree("out"); os.mkdir("out"); print(os.listdir("out"), os.stat("raw").st_size)
os.remove("link.txt"); Path("../beside/gone.txt").unlink(); Path("t").touch(); os.chmod("moved.csv", 0o600)
fails(os.chdir, "none"); fails(os.rmdir, "c"); fails(os.mkdir, "c"); fails(open, "no/f", "w")
fails(open, "x", "x"); fails(open, "data.csv"); fails(os.remove, "none")
with tempfile.TemporaryDirectory() as name: shutil.move("../beside/old.txt", name); shutil.move(name + "/old.txt", "back.txt")
print(sorted(glob.glob("../**", recursive=True)), sorted(map(str, Path().rglob("*.txt"))))
print(sorted((folder, sorted(names)) for folder, _, names in os.walk(".")))
"""
BUSY_OCTAVE = r"""1;
function keep(x)
  csvwrite('data.csv', x);
end
function y = again()
  w = 5; save('w.mat', 'w'); clear w; load('w.mat'); y = w + exist('w', 'var');
end
cd out; keep([1 2; 3 4]); disp(csvread('data.csv')); cd ..
f = fopen('link.txt', 'a'); fprintf(f, 'more\n'); fclose(f); disp(fileread('../beside/old.txt'))
dlmwrite('~/new.txt', 1:3); x = 3; mkdir('a/b'); cd a/b; disp(pwd); save r.mat x; clear x; load r; disp(x)
cd ../..; disp(again()); save('-ascii', 'z.txt', 'x'); disp(load('z.txt'));
copyfile('a', 'c'); movefile('data.csv', 'c'); delete('../beside/g*.txt'); rename('z.txt', 'y.txt');
confirm_recursive_rmdir(false); rmdir('out', 's'); unlink('link.txt'); clear all
disp([exist('data.csv', 'file'), exist('c/data.csv', 'file'), exist('c', 'dir'), isfolder('out'), isfile('y.txt')])
found = dir('c'); disp(strjoin({found.name})); disp(strjoin(glob('*/*/*.mat')')); disp(fopen('no/f', 'w'))
"""


def lay_out(root, name, code):
    for path, text in {
        "work/data.csv": "a,b\n1,2\n", "work/out/kept.txt": "kept\n", "beside/old.txt": "old\n",
        "beside/gone.txt": "gone\n", f"work/{name}": code,
    }.items():  # fmt: skip
        (root / path).parent.mkdir(parents=True, exist_ok=True)
        (root / path).write_text(text)
    (root / "work/link.txt").symlink_to("../beside/old.txt")
    return root / "work" / name


def state(root):
    return {
        str(path): (path.is_file() and path.read_bytes(), about.st_mode, about.st_mtime_ns)
        for path in root.rglob("*")
        if (about := path.lstat())
    }


def watched(script, scratch, **given):
    settings = sides.Settings(**given)
    if script.suffix == ".py":
        return sides.port(script, settings, scratch, Side(Script("", ""), folder=script.parent))
    return sides.original(script, settings, scratch)


def notes(side):
    return [text for _, text in side.notes]


@pytest.fixture
def root(tmp_path, monkeypatch):
    import matplotlib

    monkeypatch.setenv("MPLCONFIGDIR", matplotlib.get_cachedir())
    monkeypatch.setenv("MPLBACKEND", "Agg")
    monkeypatch.setenv("HOME", str(tmp_path / "user/beside"))
    return tmp_path / "user"


def alone(name):
    if name.endswith(".m"):
        available(engines.OCTAVE.problem())
        return [engines.OCTAVE.find(), *engines.OCTAVE_OPTIONS, name]
    return [sys.executable if name.endswith(".py") else engines.R.find(), name]


@pytest.mark.parametrize(
    ("name", "code"),
    [("s.R", BUSY_R), ("s.py", BUSY_PYTHON), ("s.m", BUSY_OCTAVE)],
    ids=["R", "Python", "Octave"],
)
def test_a_busy_script_changes_nothing_and_cannot_tell(root, tmp_path, name, code):
    command, script = alone(name), lay_out(root, name, code)
    before = state(root)
    side = watched(script, tmp_path / "scratch")
    assert state(root) == before
    assert not side.failure, side.output
    assert not notes(side)
    ran = subprocess.run(command, cwd=script.parent, capture_output=True, text=True, check=True)
    assert side.output.split()[: len(ran.stdout.split())] == ran.stdout.split()
    left = {path: now[0] for path, now in state(root).items() if not Path(path).is_symlink()}
    changed = {p for p, now in left.items() if now is not False and now != before.get(p, [0])[0]}
    assert set(side.written) == changed
    for path in changed:
        if Path(path).suffix in (".csv", ".txt") or Path(path).name in ("x", "X", "raw"):
            assert side.written[path].read_bytes() == left[path]
    assert len({str(place).casefold() for place in side.written.values()}) == len(changed)


ENDLESS = {
    "s.R": "write(1, 'data.csv'); unlink('../beside', TRUE); file.create('ready'); repeat {}",
    "s.py": "import shutil\nopen('data.csv', 'w').write('1'); shutil.rmtree('../beside')\n"
    "open('ready', 'w')\nwhile True: pass",
    "s.m": "csvwrite('data.csv', 1); delete('../beside/old.txt'); fopen('ready', 'w');\n"
    "while true, end",
}


@pytest.mark.thorough
@pytest.mark.parametrize("name", ENDLESS)
def test_after_a_timeout(root, tmp_path, name):
    alone(name)
    script = lay_out(root, name, ENDLESS[name])
    before = state(root)
    assert "timed out" in watched(script, tmp_path / "scratch", seconds=5).failure
    assert list((tmp_path / "scratch").rglob("ready"))
    assert state(root) == before


@pytest.mark.thorough
@pytest.mark.parametrize("name", ENDLESS)
def test_after_an_interrupt(root, tmp_path, name):
    alone(name)
    script = lay_out(root, name, ENDLESS[name])
    other = script.with_name("other.R" if name == "s.py" else "other.py")
    other.write_text("x = 1")
    (scratch := tmp_path / "scratch").mkdir()
    before = state(root)
    files = (other, script) if name == "s.py" else (script, other)
    command = subprocess.Popen(
        [sys.executable, "-m", "timeslab", "compare", *files],
        env={**os.environ, "TMPDIR": str(scratch)},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while command.poll() is None and not any("ready" in names for *_, names in os.walk(scratch)):
        time.sleep(0.05)
    command.send_signal(signal.SIGINT)
    assert command.wait() == 128 + signal.SIGINT
    assert state(root) == before


def test_translate_leaves_a_file_of_the_same_name_in_another_folder(root, tmp_path):
    code = 'setwd("out")\nkeep <- function(x) write.csv(x, "data.csv")\nkeep(1:3)\n'
    script = lay_out(root, "s.R", code)
    main(["translate", str(script)])
    assert (root / "work/data.csv").read_text() == "a,b\n1,2\n"
    assert not (root / "work/out/data.csv").exists()


@pytest.mark.thorough
def test_a_written_table_is_compared_and_kept(root, tmp_path, capsys):
    code = (
        "write.csv(data.frame(n.obs = c(1, NA) / 3, ok = c(TRUE, FALSE), w = c('a', 'b')), 't.csv')"
    )
    script = lay_out(root, "s.R", code)
    port, out = script.with_suffix(".py"), tmp_path / "report"
    for divisor, status in ((3, 0), (3.001, 1)):
        port.write_text(
            "import pandas as pd\n"
            f"pd.DataFrame(dict(n_obs=[1 / {divisor}, None], ok=[True, False], w=['a', 'b']))"
            ".to_csv('t.csv')"
        )
        assert main(["compare", str(script), str(port), "--strict", "--out", str(out)]) == status
        assert "1 of 1 written files" in capsys.readouterr().out
        assert repr(1 / divisor) in (out / "port/t.csv").read_text()
    assert "0.333333333333333," in (out / "original/t.csv").read_text()
    assert not script.with_name("t.csv").exists()


STALE = {
    "s.R": r"""setwd("C:/Users/me"); writeLines(format(file.exists("C:/me/data.csv")))
        b <- read.csv("C:\\me\\data.csv")$b; source("~/course/more.R")""",
    "s.py": r"""import os, numpy, pandas; print(os.path.exists("C:/me/data.csv"))
b = pandas.read_csv("C:\\me\\data.csv").b[0]; c = numpy.loadtxt("/me/more.R", usecols=2)""",
    "s.m": r"""if ~exist('C:/me/data.csv', 'file'), disp('false'); end
        b = csvread('C:\me\data.csv', 1, 1); source('/me/more.R');""",
}


@pytest.mark.parametrize(
    "name", ["s.R", *(pytest.param(n, marks=pytest.mark.thorough) for n in ("s.py", "s.m"))]
)
def test_stale_paths(root, tmp_path, name):
    alone(name)
    script = lay_out(root, name, STALE[name])
    script.with_name("more.R").write_text("c = 3")
    side = watched(script, tmp_path / "scratch")
    assert side.output.lower().startswith("false"), side.output
    assert [side.variables[each].array.item() for each in "bc"] == [2, 3]
    assert len(side.twins) == 2
    assert any("setwd was skipped" in note for note in notes(side)) == (name == "s.R")


def test_r_withholds(root, tmp_path):
    source = f"file://{root}/beside/old.txt"
    code = f"""
        held <- function(call) writeLines(tryCatch({{call; "ran"}}, withheld = function(e) "held"))
        held(system("touch made")); held(system2("touch", "made")); held(pipe("touch made", "r"))
        held(install.packages("none", repos = NULL)); held(Sys.which("ls")); held(library(splines))
        held(download.file("{source}", "data.csv", quiet = TRUE)); writeLines(readLines("data.csv"))
        held(url("http://localhost/")); held(file("http://localhost/"))
    """
    script = lay_out(root, "s.R", code)
    before = state(root)
    side = watched(script, tmp_path / "scratch", withholds=True)
    assert side.output.split() == ["held"] * 3 + ["ran"] * 4 + ["old"] + ["held"] * 2
    assert "install.packages is not run by the check" in notes(side)
    assert state(root) == before


def test_python_withholds_and_refuses_a_write_that_goes_round(root, tmp_path):
    code = """import io, os, subprocess, urllib.request
for call in ("os.system('touch made')", "subprocess.run(['touch', 'made'])", "io.FileIO('data.csv', 'w')",
             "os.unlink('old.txt', dir_fd=os.open('../beside', os.O_RDONLY))"):
    try: eval(call)
    except RuntimeError: print("held")
"""
    script = lay_out(root, "s.py", code)
    before = state(root)
    side = watched(script, tmp_path / "scratch", withholds=True)
    assert side.output.split() == ["held"] * 4
    assert len(notes(side)) == 4
    assert state(root) == before


@pytest.mark.thorough
@pytest.mark.parametrize("name", ENDLESS)
def test_compare_runs_a_shell_command_and_says_so(root, tmp_path, name):
    alone(name)
    code = "from os import system\n" * (name == "s.py") + "status = system('touch made');"
    script = lay_out(root, name, code)
    side = watched(script, tmp_path / "scratch")
    assert script.with_name("made").exists()
    assert notes(side) == ["a shell command ran outside the check's protection of your files"]


@pytest.mark.thorough
def test_matplotlib_keeps_its_own_cache(root, tmp_path, monkeypatch):
    monkeypatch.setenv("MPLCONFIGDIR", str(tmp_path / "cache"))
    script = lay_out(root, "s.py", "import matplotlib.pyplot as plt\nplt.plot([1, 2])")
    side = watched(script, tmp_path / "scratch", withholds=True)
    assert (side.failure, side.written, notes(side)) == ("", {}, [])
    assert [path.suffix for path in (tmp_path / "cache").iterdir()] == [".json"]


def test_no_two_of_the_watchers_files_define_one_name():
    """They are all read into one environment."""
    texts = [path.read_text() for path in Path(sides.__file__).with_name("r").glob("*.R")]
    names = [name for text in texts for name in set(re.findall(r"(?m)^(\w+) <- ", text))]
    assert len(names) > 50
    assert {name for name in names if names.count(name) > 1} == set()


def test_no_autoload_of_octave_wins_over_its_stand_in(root, tmp_path, octave):
    names = "', '".join(matlab_script._ON_FILES.split())
    code = f"found = autoload(); disp(numel(intersect({{found.function}}, {{'{names}'}})))"
    assert watched(lay_out(root, "s.m", code), tmp_path / "scratch").output.split()[0] == "0"


@pytest.mark.thorough
def test_the_package_fs_changes_nothing(root, tmp_path, r_package):
    r_package("fs")
    script = lay_out(root, "s.R", 'fs::file_delete("data.csv")\nfs::file_move("out", "in")')
    before = state(root)
    side = watched(script, tmp_path / "scratch")
    assert state(root) == before
    assert "file_delete is not run by the check" in notes(side)


def test_a_file_that_a_shell_command_changed_is_named(root, rscript, capsys):
    script = lay_out(root, "s.R", 'x <- 1; system("rm out/kept.txt")')
    (port := script.with_suffix(".py")).write_text("x = 1")
    main(["compare", str(script), str(port)])
    assert re.search("WARNING: these were changed .*: out/kept.txt\n", capsys.readouterr().out)
