package sheldon.scan.audit;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import sheldon.scan.LazyPattern;
import sheldon.scan.Placeholders;

/** What tells of the people and machines behind a repository. Each is a warning: only a person knows if it is meant. */
enum PrivacyRule {
    PRIVATE_MAIL(
            AuditCategory.PERSONAL_DATA,
            "@gmail. @googlemail. @yahoo. @ymail. @hotmail. @outlook. @live. @msn. @icloud. @me. @mac. @aol. @proton @pm."
                    + " @gmx. @web. @mail. @yandex. @fastmail. @hey. @tuta @zoho. @qq. @163. @126. @naver.",
            "(@(?i:(?:gmail|googlemail|ymail|msn|icloud|me|mac|aol|protonmail|fastmail|hey|tutanota|zoho|qq|163|126|naver)\\.com"
                    + "|(?:yahoo|hotmail|outlook|live|gmx|yandex)\\.(?:com?\\.[a-z]{2}|com|net|[a-z]{2})"
                    + "|(?:proton|pm)\\.me|web\\.de|mail\\.ru|tuta\\.io))\\.?(?:[^\\w.-]|$)") {
        @Override
        Optional<String> value(String text, int start, String match) {
            int from = start;
            while (from > 0 && start - from < 64 && isIn(text.charAt(from - 1), "._+-")) {
                from--;
            }
            String name = text.substring(from, start);
            return Optional.of(name + match).filter(unused -> name.length() > 1 && !isNobody(name));
        }
    },
    PRIVATE_ADDRESS(
            AuditCategory.PERSONAL_DATA,
            "10. 172. 192.168.",
            "((?:10\\.N|172\\.(?:1[6-9]|2\\d|3[01])|192\\.168)\\.N\\.N)\\.?(?:[^\\w.+-]|$)"
                    .replace("N", "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)")) {
        @Override
        Optional<String> value(String text, int start, String match) {
            String before = text.substring(Math.max(0, start - 40), start);
            return Optional.of(match)
                    .filter(address -> !TEXTBOOK_ADDRESS.matcher(address).matches()
                            && !NUMBERING.matcher(before).find());
        }
    },
    SSH_TARGET(
            AuditCategory.PERSONAL_DATA,
            "ssh scp sftp rsync",
            "(?:(?:ssh|sftp)://|(?:ssh|scp|sftp|rsync|ssh-copy-id)(?: +[^\\s@]{1,80}){0,6} +)([\\w.-]+@[\\w-]+(?:\\.[\\w-]+)*)") {
        @Override
        Optional<String> value(String text, int start, String match) {
            String user = match.substring(0, match.indexOf('@'));
            String host = match.substring(user.length() + 1);
            boolean example = host.contains(".") ? Placeholders.isNoOnesHost(host) : isNobody(user) || isNobody(host);
            return Optional.of(match)
                    .filter(unused -> LazyPattern.startsWord(text, start)
                            && !example
                            && !PUBLIC_OR_NO_HOST.matcher(host).matches());
        }
    },
    HOME_PATH(
            AuditCategory.INTERNAL_REFERENCES,
            "/home/ /users/ :\\users\\ :\\\\users\\",
            "/home/\\pL[\\pL\\w.-]*/?|/Users/\\pL[\\pL\\w.-]*|:\\\\+(?i:users)\\\\+\\pL[\\pL\\w.-]*") {
        @Override
        Optional<String> value(String text, int start, String match) {
            String before = text.substring(Math.max(0, start - 8), start);
            String path = match.replaceFirst("[/.]+$", "");
            // Routes and imports have these words too: example.com/home/news, ../home/view, "/home/about".
            boolean rooted = match.startsWith(":") || ROOTED.matcher(before).find();
            boolean route = match.startsWith("/home/") && !match.endsWith("/") && !before.matches("(?s).*(?:=|cd )");
            return Optional.of(path)
                    .filter(unused -> rooted && !route && !isNobody(path.replaceFirst(".*[/\\\\]", "")));
        }
    },
    INTERNAL_HOST(
            AuditCategory.INTERNAL_REFERENCES,
            "://",
            "://((?:[\\w-]+\\.){1,6}(?:internal|corp|lan|intranet))(?:[^\\w.-]|$)") {
        @Override
        Optional<String> value(String text, int start, String match) {
            return Optional.of(match)
                    .filter(host -> !host.matches(".*(?:example.*|(?:docker|google|containers)\\.internal)"));
        }
    };

    private static final Pattern NOBODY = Pattern.compile(
            "(?i)(?:my|your|some|the|an?|test|other)?[._-]?"
                    + "(?:user(?:[._-]?name)?|name|e?mail|address|account|login|one|body|host(?:name)?|server|remote|machine)\\d?"
                    + "|me|you|foo|bar|baz|foo[._]?bar|test\\w*|example\\w*|sample|demo|x+|\\w|abc|(?:john|jane)[._]?doe"
                    + "|first[._]?(?:name[._])?last(?:name)?|no-?reply|shared|public|default|all|runner(?:admin)?|node|ubuntu|vscode|app"
                    + "|linuxbrew|vagrant|travis|circleci|jenkins|jovyan|gradle|ec2-user|web_user|nonroot|git|admin(?:istrator)?");

    /** Networks, broadcasts, and the first addresses that every manual, router and emulator uses. */
    private static final Pattern TEXTBOOK_ADDRESS = Pattern.compile(
            ".*\\.(?:0|255)|(?:10\\.0\\.0|192\\.168\\.[01]|172\\.1[67]\\.0)\\.1|10\\.0\\.2\\.(?:2|15)|10(?:\\.10){3}");

    /** What stands before four numbers that are a version, a chapter or part of something longer. */
    private static final Pattern NUMBERING =
            Pattern.compile("(?i)(?:[\\w.^~§-]|==|[<>]=|(?:version|section|release|step|spec)\\w*\\W{0,6})$");

    private static final Pattern PUBLIC_OR_NO_HOST =
            Pattern.compile("(?i)(?:.*\\.)?(?:(?:github|gitlab|azure|heroku|openssh)\\.com"
                    + "|(?:bitbucket|codeberg|libssh)\\.org|sr\\.ht|sourceforge\\.net)|localhost|github|(?:my|your)\\..*|\\d+(?:\\.[\\dx]+){0,2}|v\\d.*|latest"
                    + "|(?:192\\.0\\.2|198\\.51\\.100|203\\.0\\.113)\\.\\d+");
    private static final Pattern ROOTED = Pattern.compile("(?:^|[^\\w.~@}*)>\\]-]|\\\\[nt]|/mnt/[a-z]| -[IL])$");

    private final AuditCategory part;
    private final String keywords;

    @SuppressWarnings("ImmutableEnumChecker") // A Shape changes only by compiling itself.
    private final LazyPattern shape;

    PrivacyRule(AuditCategory part, String keywords, String pattern) {
        this.part = part;
        this.keywords = keywords;
        this.shape = new LazyPattern(pattern);
    }

    /** The value behind a match, unless it is an example or only looks like one of these. */
    abstract Optional<String> value(String text, int start, String match);

    Optional<String> at(String text, int start) {
        return shape.at(text, start).flatMap(span -> value(text, start, span.of(text)));
    }

    AuditCategory part() {
        return part;
    }

    List<String> keywords() {
        return List.of(keywords.split(" ", -1));
    }

    private static boolean isNobody(String name) {
        return NOBODY.matcher(name).matches();
    }

    private static boolean isIn(char c, String others) {
        return (c < 128 && Character.isLetterOrDigit(c)) || others.indexOf(c) >= 0;
    }
}
