package sheldon.scan;

import java.util.regex.Pattern;

/** Tells the password of a sample URL from one that may be in use. */
final class SamplePasswords {
    /** A variable, or a port with a query after it: {@code host:80?to=a@b}. */
    private static final Pattern NO_PASSWORD = Pattern.compile(
            "\\$[A-Z0-9_]+|\\d{2,5}[?#,;].*|(?i:[$%]\\(?[a-z_]+\\)?s?|.*(?:[{}<>\\[\\]…]|\\$\\().*|[*x.#]+)");

    private static final String WORD =
            "(?:p[a@]ss(?:w[o0]?r?d|phrase)?|pwd?|secret|token|key|test|admin|root|guest|foo|ba[rz]|oauth|basic"
                    + "|my|the|some|db|user|proxy|top|super|api|access|here|word|x)";
    /** Only words such as "pass" and "secret", with a short count and any punctuation. */
    private static final Pattern ONLY_WORDS =
            Pattern.compile("(?i)[\\W_]*+(?:" + WORD + "[\\W_]*+){1,6}(?:\\d|12|123|1234)?|1234?5?6?");

    private static final Pattern ESCAPE = Pattern.compile("%\\p{XDigit}{2}");
    private static final Pattern SAMPLE_FILE = Pattern.compile(
            "(?i)(?:^|[/_.-])(?:tests?|specs?|docs?|documentation|examples?|samples?|fixtures?|testdata|readme|changelog)(?:[/_.-]|$)"
                    + "|\\.(?:mdx?|markdown|rst|adoc|rdoc)$|(?-i:Tests?\\.\\w+$)");
    private static final int LONGEST = 200;
    private static final int SHORTEST_GENERATED = 12;

    private SamplePasswords() {}

    /** A manual, a test or an example. */
    static boolean isAmongSamples(String file) {
        return SAMPLE_FILE.matcher(file).find();
    }

    /** {@code rest} is the URL from its host on. */
    static boolean isSample(String user, String written, String rest, boolean amongSamples) {
        if (written.length() > LONGEST) {
            return false;
        }
        String password = ESCAPE.matcher(written.replace("%40", "@")).replaceAll("#");
        if (password.length() < 3
                || user.equals("anonymous")
                || NO_PASSWORD.matcher(written).matches()
                || ONLY_WORDS.matcher(password).matches()) {
            return true;
        }
        if (password.length() >= SHORTEST_GENERATED && Placeholders.looksRandom(password)) {
            return false;
        }
        boolean nobodys = Placeholders.isNoOnesHost(rest.split("[^\\w.-]", 2)[0]);
        boolean strong = password.length() >= 10 && password.matches("(?=.*[a-z])(?=.*[A-Z])(?=.*\\d).*");
        if (amongSamples) {
            return !strong || (nobodys && password.length() < 16) || password.matches("(?i).*(?:pass|secret).*");
        }
        return nobodys && (password.equals(user) || password.matches("[a-z_@#-]{1,30}|[A-Z_]{1,30}|\\d{1,6}"));
    }
}
