package sheldon.proof.signal;

import java.util.regex.Pattern;
import sheldon.proof.syntax.Syntax;

/** Kinds of file that are known by their path. */
final class FileKinds {
    private static final Pattern DOCUMENT = Pattern.compile(
            "(?i:.*\\.(?:md|mdx|markdown|rst|docx?|odt|org|adoc|asciidoc|rdoc|pdf))|(?:.*/)?(?:docs?|documentation|\\.github)/.*\\.(?:txt|html|png|jpe?g|gif|svg|ico|webp|drawio|puml|mmd|tex|mp4)"
                    + "|(?:.*/)?(?i:readme|changelog|changes|history|news|notes|todo|authors|contributors|contributing|codeowners|maintainers|install|usage|faq|roadmap|thanks|upgrading|release[_-]?notes)(?:\\.txt)?(?<!/install|^install)"
                    + "|(?:.*/)?(?:changelog\\.d|newsfragments|\\.github/ISSUE_TEMPLATE)/.*",
            Pattern.DOTALL);
    private static final Pattern PACKAGING = Pattern.compile(
            ".*\\.lock|.*-lock\\.(?:json|yaml)|go\\.(?:mod|sum)|requirements.*\\.(?:txt|in)|Gemfile|\\.git(?:ignore|keep|attributes)");
    private static final Pattern NOT_PRODUCT =
            Pattern.compile("(?:^|/)(?:docs?|examples?|samples?|bench(?:es|marks?)?|vendor|third[_-]party)/");

    private static final Pattern COMMAND = Pattern.compile("(?:.*/)?(?:bin|exe|libexec)/[\\w-]+");

    private FileKinds() {}

    static boolean isDocument(String path) {
        return DOCUMENT.matcher(path).matches();
    }

    /** It lists dependencies or says how to build, and is no test even in a folder of tests. */
    static boolean isPackaging(String path) {
        return PACKAGING.matcher(ChangedPaths.name(path)).matches()
                || (BuildFile.of(path).isPresent() && !path.endsWith(".mk"));
    }

    /** Code that is neither a test, an example nor the settings of a tool. */
    static boolean isProductCode(String path) {
        return (Syntax.of(path).isPresent() || COMMAND.matcher(path).matches())
                && !TestLayout.isTest(path)
                && !isPackaging(path)
                && !RunnerConfig.isSettings(path)
                && (path.contains("src/") || !NOT_PRODUCT.matcher(path).find());
    }
}
