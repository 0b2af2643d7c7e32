package sheldon.io;

/** Reads a YAML value that is a sentence, where a {@code #} may be a word. */
public final class YamlSentence {
    private YamlSentence() {}

    /** "Lines that start with # are skipped" stays whole. A comment on such a value takes two spaces before its mark. */
    public static String of(Yaml value) {
        String text = value.text();
        String rest = value.after().stripTrailing();
        boolean plain = value.source().matches("(?s)[^'\"|>].*");
        return plain && rest.matches(" #+(\\s.*)?") ? text + rest : text;
    }
}
