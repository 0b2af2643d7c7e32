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
    GITLAB_TOKEN(
            Kind.TOKEN,
            "glpat- gldt- glrt- glptt- glcbt- glft- glffct- glimt- glagent- gloas- glsoat- gr1348941",
            "(?:gl[a-z]+-|GR1348941)[\\w-]{20,}(?:\\.\\w+)*"),
    ATLASSIAN_TOKEN(Kind.WORD, "atatt3 atctt3", "AT[AC]TT3[\\w=-]{100,}"),
    NPM_TOKEN(Kind.WORD, "npm_", "npm_[A-Za-z0-9]{36,}"),
    PYPI_TOKEN(Kind.TOKEN, "pypi-age", "pypi-AgE[\\w-]{50,}"),
    RUBYGEMS_KEY(Kind.TOKEN, "rubygems_", "rubygems_[a-f0-9]{48,}"),
    DOCKER_TOKEN(Kind.TOKEN, "dckr_pat_ dckr_oat_", "dckr_[po]at_[\\w-]{27,}"),
    SLACK_TOKEN(Kind.TOKEN, "xox xapp-", "(?:xox[abceoprs]|xapp)-\\d[A-Za-z0-9-]{16,}"),
    SLACK_WEBHOOK(Kind.TOKEN, "hooks.slack.com/", "hooks\\.slack\\.com/[a-z]+/(?:[A-Z0-9]+/){2,3}([A-Za-z0-9]{20,})"),
    DISCORD_WEBHOOK(Kind.TOKEN, "discord.com/ discordapp.com/", "[a-z]+\\.com/api/webhooks/\\d+/([\\w-]{60,})"),
    TELEGRAM_TOKEN(Kind.AFTER_ID, ":aa", ":(AA[\\w-]{32,33})(?:[^\\w-]|$)"),
    SENDGRID_KEY(Kind.WORD, "sg.", "SG\\.[\\w-]{20,24}\\.[\\w-]{40,}"),
    MAILGUN_KEY(Kind.WORD, "key-", "(key-[a-f0-9]{32})(?:\\W|$)"),
    BREVO_KEY(Kind.TOKEN, "xkeysib- xsmtpsib-", "x[a-z]+-[a-f0-9]{64}-[A-Za-z0-9]{16,}"),
    ANTHROPIC_KEY(Kind.TOKEN, "sk-ant-", "sk-ant-[\\w-]{32,}"),
    OPENROUTER_KEY(Kind.TOKEN, "sk-or-v1-", "sk-or-v1-[a-f0-9]{64,}"),
    OPENAI_KEY(Kind.WORD, "sk-", "sk-(?:(?:proj|svcacct|admin)-[\\w-]{32,}|[A-Za-z0-9]{32,})"),
    HUGGINGFACE_TOKEN(Kind.WORD, "hf_ api_org_", "(?:hf|api_org)_[A-Za-z0-9]{34,}"),
    GROQ_KEY(Kind.WORD, "gsk_", "gsk_[A-Za-z0-9]{48,}"),
    XAI_KEY(Kind.WORD, "xai-", "xai-[A-Za-z0-9]{70,}"),
    STRIPE_KEY(
            Kind.TOKEN,
            "sk_live_ rk_live_ sk_prod_ rk_prod_ whsec_",
            "[sr]k_(?:live|prod)_[A-Za-z0-9]{20,}|whsec_[A-Za-z0-9]{32,}"),
    SHOPIFY_TOKEN(Kind.TOKEN, "shpat_ shpss_ shpca_ shppa_", "shp[a-z]{2}_[a-fA-F0-9]{32,}"),
    AWS_BEDROCK_KEY(Kind.WORD, "absk bedrock-api-key-", "(?:ABSKQmVk|bedrock-api-key-YmVk)[A-Za-z0-9+/]{40,}=*"),
    AZURE_CLIENT_SECRET(Kind.TOKEN, "7q~ 8q~", "[78]Q~[\\w~.-]{31,34}"),
    ALIBABA_KEY(Kind.WORD, "ltai", "LTAI[A-Za-z0-9]{17,21}\\b"),
    CLOUDFLARE_TOKEN(
            Kind.WORD, "cfut_ cfat_ cfk_ v1.0-", "cf(?:ut|at|k)_[A-Za-z0-9]{40,}|v1\\.0-[a-f0-9]{24}-[a-f0-9]{140,}"),
    HEROKU_KEY(Kind.TOKEN, "hrku-", "HRKU-[\\w-]{36,}"),
    FLY_TOKEN(Kind.WORD, "fo1_ fm1a_ fm1r_ fm2_", "fo1_[\\w-]{43}|fm(?:1[ar]|2)_[A-Za-z0-9+/]{100,}=*"),
    NETLIFY_TOKEN(Kind.WORD, "nfp_ nfc_ nfo_ nfu_", "nf[pcou]_[A-Za-z0-9]{36,}"),
    VERCEL_TOKEN(
            Kind.WORD,
            "vcp_ vck_ vci_ vca_ vcr_ vercel_blob_rw_",
            "vc[pkiar]_[A-Za-z0-9]{40,}|vercel_blob_rw_\\w{40,}"),
    RENDER_KEY(Kind.WORD, "rnd_", "rnd_[A-Za-z0-9]{28,}"),
    OPENSHIFT_TOKEN(Kind.WORD, "sha256~", "sha256~[\\w-]{43}"),
    TERRAFORM_TOKEN(Kind.TOKEN, ".atlasv1.", "\\.atlasv1\\.([\\w=-]{60,})"),
    PULUMI_TOKEN(Kind.WORD, "pul-", "pul-[a-f0-9]{40,}"),
    DOPPLER_TOKEN(Kind.WORD, "dp.", "dp\\.(?:pt|st|ct|sa|said|scim|audit)\\.(?:[\\w-]{2,35}\\.)?[A-Za-z0-9]{40,}"),
    ONEPASSWORD_TOKEN(Kind.WORD, "ops_eyj", "ops_eyJ[\\w+/-]{100,}=*"),
    TAILSCALE_KEY(Kind.TOKEN, "tskey-", "tskey-[a-z]{3,10}-[A-Za-z0-9]{6,20}-[A-Za-z0-9]{20,}"),
    DATABRICKS_TOKEN(Kind.WORD, "dapi", "dapi[a-f0-9]{32,}"),
    PLANETSCALE_TOKEN(Kind.TOKEN, "pscale_", "pscale_(?:tkn|pw|oauth)_[\\w=.-]{32,}"),
    SUPABASE_KEY(Kind.WORD, "sbp_ sb_secret_", "sbp_(?:v0_|oauth_)?[a-z0-9]{40,}|sb_secret_[\\w-]{30,}"),
    NEON_KEY(Kind.WORD, "napi_", "napi_[a-z0-9]{60,}"),
    PINECONE_KEY(Kind.WORD, "pcsk_", "pcsk_\\w{50,}"),
    ARTIFACTORY_TOKEN(Kind.WORD, "akcp cmvmdgtu", "AKCp[A-Za-z0-9]{69}\\b|cmVmdGtu[A-Za-z0-9]{56,}"),
    NUGET_KEY(Kind.WORD, "oy2", "oy2[a-z0-9]{43}\\b"),
    CLOJARS_TOKEN(Kind.TOKEN, "clojars_", "CLOJARS_[a-z0-9]{60,}"),
    CRATES_TOKEN(Kind.WORD, "cio", "(cio[A-Za-z0-9]{32})(?:[^\\w+/]|$)"),
    CIRCLECI_TOKEN(Kind.WORD, "ccipat_ cciprj_", "CCIP(?:AT|RJ)_\\w{50,}"),
    BUILDKITE_TOKEN(Kind.WORD, "bkua_", "bkua_[a-z0-9]{40,}"),
    SONAR_TOKEN(Kind.WORD, "sqp_ squ_ sqa_", "sq[pua]_[a-f0-9]{40,}"),
    SOURCEGRAPH_TOKEN(Kind.WORD, "sgp_", "sgp_(?:[a-f0-9]{16}_|local_)?[a-f0-9]{40,}"),
    POSTMAN_KEY(Kind.TOKEN, "pmak-", "PMAK-[a-f0-9]{24}-[a-f0-9]{34,}"),
    PREFECT_KEY(Kind.WORD, "pnu_ pnb_", "pn[ub]_[A-Za-z0-9]{36,}"),
    SENTRY_TOKEN(Kind.TOKEN, "sntrys_ sntryu_ sntrya_", "sntry[sua]_[\\w+/=]{60,}"),
    GRAFANA_TOKEN(
            Kind.WORD, "glsa_ glc_ eyjrijoi", "glsa_\\w{41,}|glc_[A-Za-z0-9+/]{32,}=*|eyJrIjoi[A-Za-z0-9]{70,}=*"),
    NEW_RELIC_KEY(Kind.WORD, "nrak- nrii- nriq-", "NR(?:AK|II|IQ)-[\\w-]{27,}"),
    DYNATRACE_TOKEN(Kind.WORD, "dt0", "dt0[a-z]\\d\\d\\.[A-Za-z0-9]{8,24}\\.[A-Za-z0-9]{64,}"),
    POSTHOG_KEY(Kind.WORD, "phx_", "phx_[A-Za-z0-9]{40,}"),
    LINEAR_KEY(Kind.TOKEN, "lin_api_ lin_oauth_", "lin_(?:api|oauth)_[A-Za-z0-9]{40,}"),
    NOTION_TOKEN(Kind.WORD, "ntn_ secret_", "ntn_[A-Za-z0-9]{40,}|secret_[A-Za-z0-9]{43}\\b"),
    AIRTABLE_TOKEN(Kind.WORD, "pat", "pat[A-Za-z0-9]{14}\\.[a-f0-9]{64,}"),
    FIGMA_TOKEN(Kind.WORD, "figd_", "figd_[\\w-]{38,}"),
    HUBSPOT_TOKEN(Kind.WORD, "pat-", "pat-(?:na|eu|ap)\\d-[a-f0-9-]{36}"),
    CONTENTFUL_TOKEN(Kind.TOKEN, "cfpat-", "CFPAT-[\\w-]{40,}"),
    DROPBOX_TOKEN(Kind.WORD, "sl.", "sl\\.(?:u\\.)?[\\w-]{130,}"),
    ADOBE_SECRET(Kind.WORD, "p8e-", "p8e-[\\w-]{32,}"),
    README_KEY(Kind.WORD, "rdme_", "rdme_[a-z0-9]{70,}"),
    TYPEFORM_TOKEN(Kind.WORD, "tfp_", "tfp_\\w{50,}"),
    MAPBOX_TOKEN(Kind.WORD, "sk.eyj", "sk\\.eyJ[\\w-]{40,400}\\.[\\w-]{20,}"),
    FACEBOOK_TOKEN(Kind.WORD, "eaa", "(EAA[B-Za-z][A-Za-z0-9]{100,400})(?:[^\\w+/=]|$)"),
    TEAMS_WEBHOOK(Kind.TOKEN, "/incomingwebhook/", "/IncomingWebhook/([a-f0-9]{32})"),
    TWILIO_KEY(Kind.WORD, "sk0 sk1 sk2 sk3 sk4 sk5 sk6 sk7 sk8 sk9 ska skb skc skd ske skf", "SK[a-f0-9]{32}\\b"),
    MAILCHIMP_KEY(Kind.AFTER_HEX, "-us", "-us\\d{1,2}\\b"),
    RESEND_KEY(Kind.WORD, "re_", "re_[A-Za-z0-9]{8}_[A-Za-z0-9]{24}\\b"),
    PERPLEXITY_KEY(Kind.WORD, "pplx-", "pplx-[A-Za-z0-9]{48,}"),
    REPLICATE_TOKEN(Kind.WORD, "r8_", "r8_[A-Za-z0-9]{37,}"),
    LANGSMITH_KEY(Kind.TOKEN, "lsv2_", "lsv2_(?:pt|sk)_[a-f0-9]{32}_[a-f0-9]{10,}"),
    NVIDIA_KEY(Kind.WORD, "nvapi-", "nvapi-[\\w-]{60,}"),
    TAVILY_KEY(Kind.WORD, "tvly-", "tvly-(?:dev-|prod-)?[A-Za-z0-9]{32,}"),
    ELEVENLABS_KEY(Kind.WORD, "sk_", "sk_[a-f0-9]{48}\\b"),
    SQUARE_TOKEN(
            Kind.WORD, "sq0atp- sq0csp- eaaa", "(sq0(?:atp|csp)-[\\w-]{22,60}|EAAA[B-Za-z][\\w-]{59})(?:[^\\w+/=-]|$)"),
    BRAINTREE_TOKEN(Kind.TOKEN, "access_token$production$", "access_token\\$production\\$[a-z0-9]{16}\\$[a-f0-9]{32}"),
    PLAID_TOKEN(Kind.TOKEN, "access-production-", "access-production-[a-f0-9-]{36}"),
    FLUTTERWAVE_KEY(Kind.TOKEN, "flwseck-", "FLWSECK-[a-f0-9]{32,}"),
    EASYPOST_KEY(Kind.WORD, "ezak", "EZAK[A-Za-z0-9]{54}\\b"),
    SHIPPO_TOKEN(Kind.TOKEN, "shippo_live_", "shippo_live_[a-f0-9]{40,}"),
    DUFFEL_TOKEN(Kind.TOKEN, "duffel_live_", "duffel_live_[\\w-]{43,}"),
    DISCORD_TOKEN(
            Kind.WHOLE_WORD,
            "mta mte mti mtm mtq mtu nzy nzk oda ode odi odm odq odu ody odc odg odk ota ote oti otm otq otu oty otc otg otk",
            "[MNO][A-Za-z0-9]{23,25}\\.[GXY][\\w-]{5}\\.[\\w-]{27,}"),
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
            "secret password passwd passphrase _pass _pwd token key",
            "(?i:secret(?:[_-]?key(?:_base)?)?|pass(?:word|wd|phrase)|_pass|_pwd|token|key)(?:" + Part.IS + "|"
                    + Part.IS_GIVEN + ")"
                    + "([\\w+/!#%^&*@~.-]{15,200}[\\w+/!#%^&*@~-]=*)(?:[\\s\"'`,;\\\\)}]|\\.\\s|\\.?$)");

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
        /** It follows 32 hex digits, which are the value. */
        AFTER_HEX,
        /** The password is no stand-in. */
        URL,
        /** Only a name says that this is a secret, so the value must look random. */
        GUESS
    }

    private static final class Part {
        /** {@code =}, {@code :}, {@code :=} or {@code =>}, with any quotes and spaces around it. */
        static final String IS = "\\\\?[\"'`]?\\]?[ \\t]*(?::=|=>|[=:])[ \\t]*\\\\?[\"'`]?";

        /** The next argument, a default after a look-up, the first argument of a setter, a typed variable's value, or a flag's. */
        static final String IS_GIVEN =
                "[\"'`], ?(?:default ?[=:] ?)?[\"'`]|[\"'`]?[)\\]]? ?(?:\\|\\||\\?\\?|\\?:|or) ?[\"'`]|:-"
                        + "|\\([\"'`]|:? &?\\w{2,12} ?= ?[\"'`]| [\"']?";
    }

    private static final int HEX_DIGITS = 32;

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
            case AFTER_HEX ->
                start >= HEX_DIGITS && text.substring(start - HEX_DIGITS, start).matches("[a-f0-9]+");
            case TOKEN, URL, GUESS -> true;
        };
        Optional<LazyPattern.Span> span = placed ? shape.at(text, start) : Optional.empty();
        return kind == Kind.AFTER_HEX ? span.map(found -> new LazyPattern.Span(start - HEX_DIGITS, found.end())) : span;
    }

    /** In a manual or a test, a password or a JWT must look more like a real one than elsewhere. */
    boolean isReal(String text, int start, LazyPattern.Span span, boolean amongSamples) {
        String value = span.of(text);
        return !Placeholders.isMarked(value)
                && switch (kind) {
                    case URL ->
                        !SamplePasswords.isSample(
                                text.substring(start + "://".length(), span.start() - 1),
                                value,
                                text.substring(span.end() + 1, Math.min(text.length(), span.end() + 256)),
                                amongSamples);
                    case GUESS ->
                        Placeholders.looksRandom(value)
                                && !Placeholders.isPublic(value)
                                && !(amongSamples && Placeholders.opensNothing(value))
                                && SecretNames.isSecret(
                                        text.substring(Math.max(0, start - 40), start),
                                        text.substring(start, span.start()));
                    case TOKEN, WORD, WHOLE_WORD, AFTER_ID, AFTER_HEX ->
                        !(this == JWT && amongSamples && Placeholders.opensNothing(value));
                };
    }
}
