package sheldon.proof;

import java.util.List;
import sheldon.git.Globs;

/** Files that tools and Sheldon keep for themselves, which no check rests on. */
public final class CacheFiles {
    private static final Globs ALL = new Globs(List.of(
            "__pycache__",
            "*.pyc",
            ".pytest_cache",
            ".mypy_cache",
            ".ruff_cache",
            ".hypothesis",
            ".coverage",
            ".gradle",
            ".kotlin",
            ".cache",
            ".vite",
            ".vite-temp",
            ".turbo",
            ".nyc_output",
            ".eslintcache",
            "*.tsbuildinfo",
            "*.log",
            ".DS_Store",
            ".idea",
            ".vscode",
            "*.swp",
            "/.claude",
            ".git",
            "/.missions",
            "/.sheldon/config.yaml",
            "/.sheldon/retired.txt",
            "/.sheldon/brain",
            "/.epics/*/epic.md",
            "/.epics/.*"));

    private CacheFiles() {}

    /** A folder's path ends in a slash. */
    public static boolean covers(String path) {
        return ALL.covers(path.endsWith("/") ? path + "x" : path);
    }
}
