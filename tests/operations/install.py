"""`make test-install`: installs a wheel and the last commit, and tries them outside the checkout.

It needs the package index, so it is not among the tests that pytest collects.
"""

import io
import subprocess
import sys
import tempfile
from pathlib import Path

from pypdf import PdfReader

from tests.operations.sites import DUTY, Form, Site, sign_in, visitor

ROOT = Path(__file__).parents[2]
PAGES = ["/", "/check/", "/layout/", "/batch/", "/catalog/omega-8m/", "/api/v1/docs", "/admin/"]
ASSETS = ["css/site.css", "fonts/Inter-Regular.woff2", "admin/css/base.css"]
NOTEBOOK = f"from drives.notebook import design; assert design(**{DUTY!r})['designs']"


def run(*command, **options):
    subprocess.run(command, check=True, **options)


def try_out(folder, programs):
    site = Site(folder, [programs / "beltwright"], XDG_DATA_HOME=folder / "home")
    del site.variables["BELTWRIGHT_DATA_DIR"]
    run(programs / "python", "-c", NOTEBOOK, cwd=folder, env=site.variables)
    assert (folder / "home/beltwright/beltwright.sqlite3").exists()
    assert "no issues" in site.set_up().run("check", "--fail-level", "WARNING")
    # An operator's folder may well hold a module that is named like one of ours.
    (folder / "config.py").write_text("raise SystemExit('This is not Beltwright')")
    with site.serving() as server, visitor() as customer:
        customer.headers["Accept-Language"] = "de"
        for path in [*PAGES, *(f"/static/{name}" for name in ASSETS)]:
            assert customer.get(server.url + path).status_code == 200, path
        assert "Achsabstand" in customer.get(server.url).text
        assert Form("Test Works").send(customer, server.url).status_code == 302
        sheet = PdfReader(io.BytesIO(customer.get(server.url + site.release()).content)).pages[0]
    assert "Auslegungsblatt" in sheet.extract_text()
    fonts = sheet["/Resources"]["/Font"]
    assert all("Inter" in fonts[name]["/BaseFont"] for name in fonts)
    site.run("backup", folder)
    with site.serving(command="demo") as server, visitor() as guest:
        assert sign_in(guest, server.url, "demo").status_code == 302
        assert "Kieswerk Musterau" in guest.get(f"{server.url}/desk/offers/").text
    assert (folder / "home/beltwright-demo/beltwright.sqlite3").exists()


def installed_files(environment):
    """Each with its hash, but for pip's note of where the package came from."""
    [record] = environment.glob("lib/*/site-packages/beltwright-*.dist-info/RECORD")
    return {line for line in record.read_text().splitlines() if "/direct_url.json," not in line}


def main():
    with tempfile.TemporaryDirectory(prefix="beltwright-install-") as name:
        folder = Path(name)
        run(sys.executable, "-m", "build", "--quiet", "--outdir", folder, ROOT)
        run(sys.executable, "-m", "venv", folder / "venv")
        programs = folder / "venv/bin"
        pip = [programs / "pip", "--quiet", "--disable-pip-version-check"]
        sources = {"wheel": next(folder.glob("*.whl")), "git": f"git+{ROOT.as_uri()}"}
        tried = None
        for kind, source in sources.items():
            run(*pip, "install", "--no-compile", source, cwd=folder)
            if (files := installed_files(folder / "venv")) == tried:
                print(f"The installation from {kind} has the same files, byte for byte.")
                continue
            try_out(folder / kind, programs)
            tried = files
            run(*pip, "uninstall", "--yes", "beltwright", cwd=folder)
            print(f"The installation from {kind} works.")


if __name__ == "__main__":
    main()
