package sheldon.scan;

import java.util.Random;
import java.util.stream.Collectors;

/** Credentials that look real, put together at run time so that this repository holds none. */
public final class Fakes {
    private static final String UPPER = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";
    private static final String HEX = "0123456789abcdef";
    private static final String MIXED = UPPER + "abcdefghijklmnopqrstuvwxyz0189";

    private Fakes() {}

    public static String githubToken() {
        return "ghp_" + mixed(36);
    }

    public static String awsKey() {
        return "AKIA" + upper(16);
    }

    public static String privateKey() {
        return marker("BEGIN") + "\n" + mixed(64 * 6 + 20).replaceAll(".{64}", "$0\n") + "\n" + marker("END") + "\n";
    }

    public static String marker(String word) {
        return "-----" + word + " RSA PRIVATE KEY-----";
    }

    public static String mixed(int length) {
        return of(MIXED, length);
    }

    static String upper(int length) {
        return of(UPPER, length);
    }

    static String hex(int length) {
        return of(HEX, length);
    }

    private static String of(String alphabet, int length) {
        return new Random(length)
                .ints(length, 0, alphabet.length())
                .mapToObj(i -> alphabet.substring(i, i + 1))
                .collect(Collectors.joining());
    }
}
