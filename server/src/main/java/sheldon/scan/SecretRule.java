package sheldon.scan;

import java.util.List;
import java.util.Optional;
import sheldon.io.EnumNames;

/**
 * The one table of what a credential looks like. A pattern starts at one of its keywords, and its group, if it has one,
 * is the value. No pattern may read far and then fail over text that holds its keyword again: that keeps a scan linear.
 */
enum SecretRule {
    AWS_ACCESS_KEY(Kind.WORD, "akia asia abia acca", "((?:AKIA|ASIA|ABIA|ACCA)[A-Z0-9]{16})(?:[^A-Za-z0-9+]|$)"),
    AWS_SECRET_KEY(
            Kind.TOKEN,
            "secret_access_key secretaccesskey secret-access-key aws_secret",
            "(?i:[a-z_-]{10,20})" + Part.IS + "([A-Za-z0-9/+]{40,})"),
    GOOGLE_API_KEY(Kind.WORD, "aiza", "(AIza[\\w-]{35})(?:[^\\w+/]|$)"),
    GOOGLE_OAUTH_SECRET(Kind.TOKEN, "gocspx- ya29.", "GOCSPX-[\\w-]{28,}|ya29\\.(?:c\\.)?[\\w-]{50,}"),
    AZURE_KEY(Kind.TOKEN, "accountkey= sharedaccesskey=", "[A-Za-z]+=([A-Za-z0-9+/]{43,}=*)"),
    DIGITALOCEAN_TOKEN(Kind.TOKEN, "dop_v1_ doo_v1_ dor_v1_", "do[por]_v1_[a-f0-9]{64,}"),
    VAULT_TOKEN(Kind.WORD, "hvs. hvb.", "hv[sb]\\.[\\w-]{60,}"),
    GITHUB_TOKEN(Kind.TOKEN, "ghp_ gho_ ghu_ ghs_ ghr_ github_pat_", "gh[pousr]_[A-Za-z0-9]{36,}|github_pat_\\w{50,}"),
    GITLAB_TOKEN(Kind.TOKEN, "glpat- gldt- glrt- glptt-", "gl[a-z]+-[\\w-]{20,}(?:\\.\\w+)*"),
    ATLASSIAN_TOKEN(Kind.WORD, "atatt3 atctt3", "AT[AC]TT3[\\w=-]{100,}"),
    NPM_TOKEN(Kind.WORD, "npm_", "npm_[A-Za-z0-9]{36,}"),
    PYPI_TOKEN(Kind.TOKEN, "pypi-age", "pypi-AgE[\\w-]{50,}"),
    RUBYGEMS_KEY(Kind.TOKEN, "rubygems_", "rubygems_[a-f0-9]{48,}"),
    DOCKER_TOKEN(Kind.TOKEN, "dckr_pat_", "dckr_pat_[\\w-]{27,}"),
    SLACK_TOKEN(Kind.TOKEN, "xox xapp-", "(?:xox[abeprs]|xapp)-\\d[A-Za-z0-9-]{16,}"),
    SLACK_WEBHOOK(Kind.TOKEN, "hooks.slack.com/", "hooks\\.slack\\.com/[a-z]+/(?:[A-Z0-9]+/){2,3}([A-Za-z0-9]{20,})"),
    DISCORD_WEBHOOK(Kind.TOKEN, "discord.com/ discordapp.com/", "[a-z]+\\.com/api/webhooks/\\d+/([\\w-]{60,})"),
    TELEGRAM_TOKEN(Kind.AFTER_ID, ":aa", ":(AA[\\w-]{32,33})(?:[^\\w-]|$)"),
    SENDGRID_KEY(Kind.WORD, "sg.", "SG\\.[\\w-]{20,24}\\.[\\w-]{40,}"),
    MAILGUN_KEY(Kind.WORD, "key-", "(key-[a-f0-9]{32})(?:\\W|$)"),
    BREVO_KEY(Kind.TOKEN, "xkeysib- xsmtpsib-", "x[a-z]+-[a-f0-9]{64}-[A-Za-z0-9]{16,}"),
    ANTHROPIC_KEY(Kind.TOKEN, "sk-ant-", "sk-ant-[\\w-]{32,}"),
    OPENROUTER_KEY(Kind.TOKEN, "sk-or-v1-", "sk-or-v1-[a-f0-9]{64,}"),
    OPENAI_KEY(Kind.WORD, "sk-", "sk-(?:(?:proj|svcacct|admin)-[\\w-]{32,}|[A-Za-z0-9]{32,})"),
    HUGGINGFACE_TOKEN(Kind.WORD, "hf_", "hf_[A-Za-z0-9]{34,}"),
    GROQ_KEY(Kind.WORD, "gsk_", "gsk_[A-Za-z0-9]{48,}"),
    XAI_KEY(Kind.WORD, "xai-", "xai-[A-Za-z0-9]{70,}"),
    STRIPE_KEY(Kind.TOKEN, "sk_live_ rk_live_ whsec_", "[sr]k_live_[A-Za-z0-9]{20,}|whsec_[A-Za-z0-9]{32,}"),
    SHOPIFY_TOKEN(Kind.TOKEN, "shpat_ shpss_ shpca_ shppa_", "shp[a-z]{2}_[a-fA-F0-9]{32,}"),
    AGE_KEY(Kind.TOKEN, "age-secret-key-1", "AGE-SECRET-KEY-1[A-Z0-9]{58}"),
    /** The header with a body after it, or at the end of its line. Code that only names the header passes. */
    PRIVATE_KEY(
            Kind.TOKEN,
            "-----begin",
            "-----BEGIN [A-Z0-9 ]{0,20}PRIVATE KEY(?: BLOCK)?-----(?:(?:\\\\+[rn]|[ \\t])*(?:[A-Za-z0-9+/]{20,}|Proc-Type)"
                    + "|[ \\t\\r]*(?:\\n|$))"),
    /** How PKCS #1, PKCS #8, SEC 1 and OpenSSH keys begin: a diff shows no header when a key is replaced. */
    PRIVATE_KEY_BODY(
            Kind.WORD,
            "mii mig mhccaqee mc4caqaw b3blbnnzac1rzxktdje",
            "(?:MII[A-Za-z0-9+/]{3}IBA(?:AK[BC]|AJB|DANBgkqhkiG9w0BAQEFAAS)|MIG[A-Za-z0-9+/]AgE(?:AMB|BBD)|MHcCAQEE"
                    + "|MC4CAQAwBQYDK2V|b3BlbnNzaC1rZXktdjE)[A-Za-z0-9+/]{24,}"),
    JWT(Kind.WHOLE_WORD, "eyj", "eyJ[\\w-]{10,}\\.eyJ[\\w-]{10,}\\.[\\w-]{16,}"),
    URL_PASSWORD(Kind.URL, "://", "://[\\w.~%!$&*+=;,{}()-]*:([\\w.~%!$&*+=;,{}()<>\\[\\]:#?^|-]+)@[\\w\\[$<{-]"),
    AUTHORIZATION_HEADER(
            Kind.GUESS, "authorization", "(?i:authorization)" + Part.IS + "(?i:bearer|basic|token) ([\\w+/.=-]{20,})"),
    ASSIGNED_SECRET(
            Kind.GUESS,
            "secret password passwd token api_key apikey api-key",
            "(?i:secret(?:[_-]?key(?:_base)?)?|passw(?:or)?d|token|api[_-]?key)" + Part.IS
                    + "([\\w+/!#%^&*@~-]{16,200}=*)(?:[\\s\"'`,;\\\\]|$)");

    /** What more than its pattern a match needs. */
    enum Kind {
        /** Nothing: the prefix is the issuer's own. */
        TOKEN,
        /** The prefix is short, so it must start a word. */
        WORD,
        /** As a word, and not after - or _ either, which the value may hold: so no text is read twice. */
        WHOLE_WORD,
        /** It follows a number of eight digits or more. */
        AFTER_ID,
        /** The password is no stand-in. */
        URL,
        /** Only a name says that this is a secret, so the value must look random. */
        GUESS
    }

    private static final class Part {
        /** {@code =}, {@code :}, {@code :=} or {@code =>}, with any quotes and spaces around it. */
        static final String IS = "\\\\?[\"'`]?\\]?[ \\t]*(?::=|=>|[=:])[ \\t]*\\\\?[\"'`]?";
    }

    private final Kind kind;
    private final String keywords;

    @SuppressWarnings("ImmutableEnumChecker") // A Shape changes only by compiling itself.
    private final LazyPattern shape;

    SecretRule(Kind kind, String keywords, String pattern) {
        this.kind = kind;
        this.keywords = keywords;
        this.shape = new LazyPattern(pattern);
    }

    String id() {
        return EnumNames.of(this).replace('_', '-');
    }

    List<String> keywords() {
        return List.of(keywords.split(" ", -1));
    }

    boolean isGuess() {
        return kind == Kind.GUESS;
    }

    /** The value of a match that starts at this keyword, be it real or a placeholder. */
    Optional<LazyPattern.Span> at(String text, int start) {
        boolean placed = switch (kind) {
            case WORD -> LazyPattern.startsWord(text, start);
            case WHOLE_WORD ->
                LazyPattern.startsWord(text, start) && (start == 0 || "-_".indexOf(text.charAt(start - 1)) < 0);
            case AFTER_ID ->
                start >= 8 && text.substring(start - 8, start).chars().allMatch(Character::isDigit);
            case TOKEN, URL, GUESS -> true;
        };
        return placed ? shape.at(text, start) : Optional.empty();
    }

    boolean isReal(String text, int start, LazyPattern.Span span) {
        String value = span.of(text);
        return !Placeholders.isMarked(value)
                && switch (kind) {
                    case URL ->
                        !Placeholders.isStandInPassword(
                                text.substring(start + "://".length(), span.start() - 1),
                                value,
                                text.substring(span.end() + 1, Math.min(text.length(), span.end() + 256)));
                    case GUESS ->
                        Placeholders.looksRandom(value)
                                && !Placeholders.isPublic(text.substring(Math.max(0, start - 20), start), value);
                    case TOKEN, WORD, WHOLE_WORD, AFTER_ID -> true;
                };
    }
}
