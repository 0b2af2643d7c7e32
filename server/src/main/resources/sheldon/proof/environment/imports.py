"""Run by the user's Python in a worktree. It finds modules, and imports none of the project's."""
import sys

# The project's own files must not stand in for the standard library while this script imports it.
search_path = [entry for entry in sys.path if entry]
sys.path[:] = [entry for entry in search_path if entry.startswith((sys.base_prefix, sys.base_exec_prefix))] or search_path

import glob
import importlib.util
import os
import shlex
import sysconfig

workspace = os.path.realpath(".")
sites = [entry for entry in search_path if entry.endswith(("site-packages", "dist-packages"))]


def is_in(path, folder):
    return (os.path.realpath(path) + "/").startswith(os.path.realpath(folder) + "/")


def modules_in(folder):
    names = (name[:-3] if name.endswith(".py") else name for name in (os.listdir(folder) if os.path.isdir(folder) else []))
    return {name for name in names if name.isidentifier() and not name.startswith("_")}


def location(module):
    """The module's file or folder."""
    try:
        spec = importlib.util.find_spec(module)
    except (ImportError, ValueError):
        return None
    places = spec and (list(spec.submodule_search_locations or []) or [spec.origin])
    return os.path.realpath(places[0]) if places and places[0] and os.path.exists(places[0]) else None


def from_elsewhere(checkout, root_first):
    """Each module of the project that would be imported from the checkout or from an installed copy."""
    def in_checkout(path):
        return is_in(path, checkout) and not is_in(path, workspace) and not any(is_in(path, site) for site in sites)

    sys.path[:] = [workspace] * root_first + search_path
    folders = [workspace, "src", "lib"] + glob.glob("*/src") + glob.glob("*/*/src") + glob.glob("packages/*")
    for module in sorted(set().union(*map(modules_in, folders + list(filter(in_checkout, search_path))))):
        found = location(module)
        if not found or is_in(found, workspace):
            continue
        if in_checkout(found):
            copy = os.path.join(workspace, os.path.relpath(found, checkout))
            if os.path.isfile(copy) or glob.glob(glob.escape(copy) + "/*.py") or glob.glob(glob.escape(copy) + "/*/*.py"):
                yield module, found, copy
        elif os.path.isfile(os.path.join("src", module, "__init__.py")) and any(is_in(found, site) for site in sites):
            yield module, found, None


def lay_over(checkout, folder):
    import venv

    venv.EnvBuilder(symlinks=True).create(folder)
    commands = os.path.join(folder, "bin")
    # An installed command names its Python on its first lines, and would go around this environment.
    python = os.fsencode(os.path.join(os.path.dirname(sys.executable), "python"))
    for scripts in (sysconfig.get_path("scripts"), sysconfig.get_path("scripts", "posix_user"), os.path.dirname(sys.executable)):
        for script in glob.glob(glob.escape(scripts) + "/*"):
            wrapper = os.path.join(commands, os.path.basename(script))
            if os.path.lexists(wrapper) or not os.path.isfile(script) or not os.access(script, os.R_OK | os.X_OK):
                continue
            with open(script, "rb") as file:
                start = file.read(1000)
            if start.startswith(b"#!") and python in b"".join(start.splitlines()[:2]):
                with open(wrapper, "w") as file:
                    file.write('#!/bin/sh\nexec %s %s "$@"\n' % (shlex.quote(commands + "/python"), shlex.quote(script)))
                os.chmod(wrapper, 0o755)
    copies = sorted({os.path.dirname(copy) for _, _, copy in from_elsewhere(checkout, False) if copy})
    # Python reads these files in the order of their names, so what `setup` installs comes first.
    with open(glob.glob(glob.escape(folder) + "/lib/*/site-packages")[0] + "/~user.pth", "w") as file:
        file.writelines([copy + "\n" for copy in copies] + ["import site; site.addsitedir(%a)\n" % site for site in sites])


if sys.argv[1] == "list":
    for name, path, _ in from_elsewhere(sys.argv[2], bool(sys.argv[3])):
        print(name, path, sep="\t")
elif sys.argv[1] == "lay-over":
    lay_over(sys.argv[2], sys.argv[3])
