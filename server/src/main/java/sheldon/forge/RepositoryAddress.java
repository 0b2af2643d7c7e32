package sheldon.forge;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheldon.io.Environment;
import sheldon.io.Exec;

/**
 * Where a remote is hosted. It never holds the user name or password of the address that it was read from.
 *
 * @param path such as {@code owner/name}
 */
record RepositoryAddress(String host, String path, boolean overSsh) {
    private static final String HOST = "(?:[^/]*@)?(?<host>\\w[\\w.-]*)";
    private static final String PATH = "/*(?<path>[\\w.~-]+(?:/[\\w.~-]+){1,20})/*";
    private static final Pattern URL = Pattern.compile("(?:https?|git|ssh|git\\+ssh)://" + HOST + "(?::\\d*)?/" + PATH);
    private static final Pattern SCP = Pattern.compile(HOST + ":(?!//)" + PATH);
    private static final Duration SSH_TIMEOUT = Duration.ofSeconds(5);

    /** Empty for a local path. */
    static Optional<RepositoryAddress> parse(String address) {
        return Stream.of(URL.matcher(address), SCP.matcher(address))
                .filter(Matcher::matches)
                .map(match -> new RepositoryAddress(
                        match.group("host").toLowerCase(Locale.ROOT),
                        match.group("path").replaceFirst("\\.git$", ""),
                        !address.matches("(https?|git)://.*")))
                .findFirst();
    }

    /** With the host that an alias in the user's ssh config stands for. This asks no server. */
    RepositoryAddress resolved(Environment environment) {
        String real = environment
                .which("ssh")
                .filter(ssh -> overSsh && !host.matches("git(hub|lab)\\.com"))
                .flatMap(ssh -> Exec.run(environment.process(List.of(ssh.toString(), "-G", host)), "", SSH_TIMEOUT)
                        .out()
                        .lines()
                        .filter(line -> line.startsWith("hostname "))
                        .findFirst())
                .map(line -> line.substring("hostname ".length()).strip())
                .orElse(host);
        // Both forges have a second name for ssh on port 443.
        return new RepositoryAddress(real.replaceFirst("^(alt)?ssh\\.(?=git(hub|lab)\\.com$)", ""), path, overSsh);
    }

    boolean isGitHub(Environment environment) {
        return host.matches("(.*\\.)?github\\..*|.*\\.ghe\\.com") || isNamedBy(environment, "GH_HOST");
    }

    boolean isGitLab(Environment environment) {
        return host.matches("(.*\\.)?gitlab\\..*") || isNamedBy(environment, "GITLAB_HOST");
    }

    private boolean isNamedBy(Environment environment, String variable) {
        return environment
                .get(variable)
                .map(value -> value.replaceAll("^\\w+://|(:\\d+)?/*$", ""))
                .filter(host::equalsIgnoreCase)
                .isPresent();
    }

    String owner() {
        return path.substring(0, path.indexOf('/'));
    }

    String webPage() {
        return "https://" + host + "/" + path;
    }
}
