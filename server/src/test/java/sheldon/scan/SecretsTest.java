package sheldon.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static sheldon.scan.Fakes.hex;
import static sheldon.scan.Fakes.mixed;
import static sheldon.scan.Fakes.upper;

import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
    private final Secrets secrets = new Secrets(List.of());

    private static String sample(SecretRule rule) {
        return switch (rule) {
            case AWS_ACCESS_KEY -> Fakes.awsKey();
            case AWS_SECRET_KEY -> "aws_secret_access_key = " + mixed(40);
            case GOOGLE_API_KEY -> "AIza" + mixed(35);
            case GOOGLE_OAUTH_SECRET -> "GOCSPX-" + mixed(28);
            case AZURE_KEY -> "AccountKey=" + mixed(86) + "==";
            case DIGITALOCEAN_TOKEN -> "dop_v1_" + hex(64);
            case VAULT_TOKEN -> "hvs." + mixed(90);
            case GITHUB_TOKEN -> "token: " + Fakes.githubToken();
            case GITLAB_TOKEN -> "glpat-" + mixed(20);
            case ATLASSIAN_TOKEN -> "ATATT3" + mixed(186);
            case NPM_TOKEN -> "npm_" + mixed(36);
            case PYPI_TOKEN -> "pypi-AgE" + mixed(90);
            case RUBYGEMS_KEY -> "rubygems_" + hex(48);
            case DOCKER_TOKEN -> "dckr_pat_" + mixed(27);
            case SLACK_TOKEN -> "xoxb-" + "2817-4413-" + mixed(24);
            case SLACK_WEBHOOK -> "https://hooks.slack.com/services/T0A1/B0C2/" + mixed(24);
            case DISCORD_WEBHOOK -> "https://discord.com/api/webhooks/8812/" + mixed(68);
            case TELEGRAM_TOKEN -> "bot581726354:AA" + mixed(33);
            case SENDGRID_KEY -> "SG." + mixed(22) + "." + mixed(43);
            case MAILGUN_KEY -> "key-" + hex(32);
            case BREVO_KEY -> "xkeysib-" + hex(64) + "-" + mixed(16);
            case ANTHROPIC_KEY -> "sk-ant-api03-" + mixed(95);
            case OPENROUTER_KEY -> "sk-or-v1-" + hex(64);
            case OPENAI_KEY -> "sk-proj-" + mixed(120);
            case HUGGINGFACE_TOKEN -> "hf_" + mixed(34);
            case GROQ_KEY -> "gsk_" + mixed(52);
            case XAI_KEY -> "xai-" + mixed(80);
            case STRIPE_KEY -> "sk_live_" + mixed(24);
            case SHOPIFY_TOKEN -> "shpat_" + hex(32);
            case AWS_BEDROCK_KEY -> "ABSKQmVk" + mixed(120);
            case AZURE_CLIENT_SECRET -> "abc8Q~" + mixed(34);
            case ALIBABA_KEY -> "LTAI" + mixed(20);
            case CLOUDFLARE_TOKEN -> "cfut_" + mixed(48);
            case HEROKU_KEY -> "HRKU-AA" + mixed(58);
            case FLY_TOKEN -> "fm2_" + mixed(140);
            case NETLIFY_TOKEN -> "nfp_" + mixed(36);
            case VERCEL_TOKEN -> "vcp_" + mixed(56);
            case RENDER_KEY -> "rnd_" + mixed(28);
            case OPENSHIFT_TOKEN -> "sha256~" + mixed(43);
            case TERRAFORM_TOKEN -> "a1B2c3D4e5F6g7.atlasv1." + mixed(67);
            case PULUMI_TOKEN -> "pul-" + hex(40);
            case DOPPLER_TOKEN -> "dp.st.prd." + mixed(43);
            case ONEPASSWORD_TOKEN -> "ops_eyJ" + mixed(250);
            case TAILSCALE_KEY -> "tskey-auth-" + mixed(12) + "-" + mixed(32);
            case DATABRICKS_TOKEN -> "dapi" + hex(32);
            case PLANETSCALE_TOKEN -> "pscale_tkn_" + mixed(43);
            case SUPABASE_KEY -> "sbp_" + hex(40);
            case NEON_KEY -> "napi_" + hex(64);
            case PINECONE_KEY -> "pcsk_" + mixed(6) + "_" + mixed(63);
            case ARTIFACTORY_TOKEN -> "AKCp" + mixed(69);
            case NUGET_KEY -> "oy2" + hex(43);
            case CLOJARS_TOKEN -> "CLOJARS_" + hex(60);
            case CRATES_TOKEN -> "cio" + mixed(32);
            case CIRCLECI_TOKEN -> "CCIPAT_" + mixed(22) + "_" + hex(40);
            case BUILDKITE_TOKEN -> "bkua_" + hex(40);
            case SONAR_TOKEN -> "squ_" + hex(40);
            case SOURCEGRAPH_TOKEN -> "sgp_" + hex(40);
            case POSTMAN_KEY -> "PMAK-" + hex(24) + "-" + hex(34);
            case PREFECT_KEY -> "pnu_" + mixed(36);
            case SENTRY_TOKEN -> "sntryu_" + hex(64);
            case GRAFANA_TOKEN -> "glsa_" + mixed(32) + "_" + hex(8);
            case NEW_RELIC_KEY -> "NRAK-" + upper(27);
            case DYNATRACE_TOKEN -> "dt0c01." + upper(24) + "." + upper(64);
            case POSTHOG_KEY -> "phx_" + mixed(47);
            case LINEAR_KEY -> "lin_api_" + mixed(40);
            case NOTION_TOKEN -> "ntn_" + mixed(46);
            case AIRTABLE_TOKEN -> "pat" + mixed(14) + "." + hex(64);
            case FIGMA_TOKEN -> "figd_" + mixed(40);
            case HUBSPOT_TOKEN -> "pat-na1-" + hex(8) + "-4a1b-9c2d-8e3f-" + hex(12);
            case CONTENTFUL_TOKEN -> "CFPAT-" + mixed(43);
            case DROPBOX_TOKEN -> "sl." + mixed(136);
            case ADOBE_SECRET -> "p8e-" + mixed(32);
            case README_KEY -> "rdme_" + hex(70);
            case TYPEFORM_TOKEN -> "tfp_" + mixed(59);
            case MAPBOX_TOKEN -> "sk.eyJ" + mixed(70) + "." + mixed(22);
            case FACEBOOK_TOKEN -> "EAAM" + mixed(150);
            case TEAMS_WEBHOOK -> "https://a.webhook.office.com/webhookb2/1@2/IncomingWebhook/" + hex(32);
            case TWILIO_KEY -> "SK" + hex(32);
            case MAILCHIMP_KEY -> hex(32) + "-us14";
            case RESEND_KEY -> "re_" + mixed(8) + "_" + mixed(24);
            case PERPLEXITY_KEY -> "pplx-" + mixed(48);
            case REPLICATE_TOKEN -> "r8_" + mixed(37);
            case LANGSMITH_KEY -> "lsv2_pt_" + hex(32) + "_" + hex(10);
            case NVIDIA_KEY -> "nvapi-" + mixed(64);
            case TAVILY_KEY -> "tvly-dev-" + mixed(32);
            case ELEVENLABS_KEY -> "sk_" + hex(48);
            case SQUARE_TOKEN -> "sq0atp-" + mixed(22);
            case BRAINTREE_TOKEN -> "access_token$production$" + hex(16) + "$" + hex(32);
            case PLAID_TOKEN -> "access-production-" + hex(8) + "-4a1b-9c2d-8e3f-" + hex(12);
            case FLUTTERWAVE_KEY -> "FLWSECK-" + hex(32) + "-X";
            case EASYPOST_KEY -> "EZAK" + mixed(54);
            case SHIPPO_TOKEN -> "shippo_live_" + hex(40);
            case DUFFEL_TOKEN -> "duffel_live_" + mixed(43);
            case DISCORD_TOKEN -> "MTA" + mixed(23) + ".G" + mixed(5) + "." + mixed(38);
            case AGE_KEY -> "AGE-SECRET-KEY-1" + upper(58);
            case PRIVATE_KEY -> Fakes.marker("BEGIN") + "\\n" + mixed(64);
            case PRIVATE_KEY_BODY -> "MIIEowIBAAKC" + mixed(52);
            case JWT -> "eyJ" + mixed(33) + ".eyJ" + mixed(60) + "." + mixed(43);
            case URL_PASSWORD -> "postgres://app:" + mixed(18) + "@db.example.com/app";
            case AUTHORIZATION_HEADER -> "Authorization: Bearer " + mixed(40);
            case ASSIGNED_SECRET -> "DB_PASSWORD=" + hex(32);
        };
    }

    @ParameterizedTest
    @EnumSource
    void eachRuleFindsItsKeyOnceAndMasksIt(SecretRule rule) {
        String sample = sample(rule);
        for (String line : List.of(sample, "x = \"" + sample + "\";", "\033[31m" + sample, "a\\n" + sample + "\r")) {
            assertThat(secrets.inLine("a.txt", 7, line))
                    .as(line)
                    .singleElement()
                    .satisfies(secret -> {
                        assertThat(secret.rule()).isEqualTo(rule.id());
                        assertThat(secret.line()).isEqualTo(7);
                        assertThat(secret.preview()).hasSize(4);
                    });
            assertThat(Secrets.mask(line)).contains("[masked ").doesNotContainPattern("[A-Za-z0-9]{18}");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ACME_KEY=%s",
                "ACME_KEY: '%s.v2'",
                "encryptionKey = \"%s\"",
                "DB_PASS=%s",
                "token = 'v4.local.%s'",
                "os.getenv(\"ACME_KEY\", \"%s\")",
                "env(\"ACME_TOKEN\", default=\"%s\")",
                "process.env.ACME_KEY || '%s'",
                "ENV['ACME_SECRET'] || '%s'",
                "${ACME_TOKEN:-%s}",
                "deploy --api-key %s",
                "ENV ACME_TOKEN %s",
                "client.setApiKey(\"%s\")",
                "api_key: str = \"%s\"",
                "Client(api_key=\"%s\")"
            })
    void aRandomValueIsFoundHoweverItIsGivenToASecretsName(String form) {
        String line = form.formatted(mixed(32));
        assertThat(secrets.inLine("docs/a.md", 1, line))
                .extracting(Secret::rule)
                .containsExactly("assigned-secret");
        assertThat(Secrets.mask(line)).doesNotContain(mixed(32).substring(20));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "CACHE_KEY=%s",
                "ENV GPG_KEY %s",
                "STRIPE_PUBLISHABLE_KEY=%s",
                "{ key: '%s' }",
                "publicKey: '%s'",
                "the token %s was seen",
                "monkey=%s"
            })
    void aRandomValueUnderAnotherNamePasses(String form) {
        assertThat(secrets.inLine("a", 1, form.formatted(mixed(32)))).isEmpty();
    }

    @Test
    void aChosenPasswordInAUrlIsASampleInDocsAndTestsButAGeneratedOneIsNot() {
        String url = "postgres://kim:%s" + "@db.acme.io/app";
        for (String file :
                List.of("README.md", "docs/db.html", "tests/db.py", "db_test.go", "src/DbTest.java", "db.spec.ts")) {
            assertThat(secrets.inLine(file, 1, url.formatted("hunter2")))
                    .as(file)
                    .isEmpty();
            assertThat(secrets.inLine(file, 1, url.formatted(mixed(18))))
                    .as(file)
                    .hasSize(1);
        }
        assertThat(secrets.inLine("src/latest.py", 1, url.formatted("hunter2"))).hasSize(1);
        assertThat(secrets.inLine("src/db.py", 1, url.formatted("pass%20word"))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{\"sub\":\"kim\",\"exp\":1600000000} | 0",
                "{\"message\":\"hello\"} | 0",
                "{\"sub\":\"kim\",\"exp\":9600000000} | 1",
                "{\"role\":\"service\"} | 1"
            })
    void aJwtInATestCountsOnlyIfItCouldStillOpenSomething(String claims, int findings) {
        String line = "token = eyJ" + mixed(33) + "."
                + Base64.getUrlEncoder().withoutPadding().encodeToString(claims.getBytes(UTF_8)) + "." + mixed(43);
        assertThat(secrets.inLine("a.test.js", 1, line)).hasSize(findings);
        assertThat(secrets.inLine("a.js", 1, line)).hasSize(1);
    }

    @Test
    void placeholdersAndCodeAboutKeysPass() {
        assertThat(List.of(
                        "AKIAIOSFODNN7EXAMPLE",
                        "aws_secret_access_key = wJalrXUtnFEMI/K7MDENG/bPxRfiCYEXAMPLEKEY",
                        "ghp_" + "x".repeat(36),
                        "sk-ant-api03-your-key-goes-here-and-is-long-enough",
                        "postgres://user:password@db.acme.io/app",
                        "postgres://postgres:postgres@localhost:5432/app",
                        "https://bot:${TOKEN}@git.acme.io https://bot:$TOKEN@git.acme.io redis://:%s@%s",
                        "http://localhost:3000/@scope/name",
                        "pem.replace(\"" + Fakes.marker("BEGIN") + "\", \"\")",
                        "password = readPasswordFromBase64File",
                        "token: process.env.GITHUB_TOKEN_2",
                        "Authorization: Bearer " + mixed(36) + "...",
                        "apiKey = config.oauth2.v3Client.k8sKey1",
                        "mscorlib, PublicKeyToken=" + hex(16),
                        "nextPageToken: " + mixed(40),
                        "http://localhost:3000?to=kim@acme.io ftp://anonymous:flabada@ftp.acme.io",
                        "password: " + Base64.getEncoder().encodeToString("not my real password".getBytes(UTF_8)),
                        "strip(\"" + Fakes.marker("BEGIN") + "\", \"" + Fakes.marker("END") + "\")",
                        "task-" + mixed(40)))
                .allSatisfy(line -> {
                    assertThat(secrets.inLine("a", 1, line)).isEmpty();
                    assertThat(Secrets.mask(line)).isEqualTo(line);
                });
    }

    @Test
    void aPlaceholderOnTheLineExcusesNoRealKey() {
        assertThat(secrets.inLine("a", 1, "AKIAIOSFODNN7EXAMPLE " + Fakes.awsKey() + " // example"))
                .hasSize(1);
    }

    @Test
    void aFingerprintAllowsOneValueAndAPatternAllowsItsFiles() {
        String fingerprint = secrets.inLine("a", 1, Fakes.awsKey()).get(0).fingerprint();
        var allowing = new Secrets(List.of(fingerprint.toUpperCase(Locale.ROOT), "tests/keys/", "sha256:"));

        assertThat(allowing.inLine("b", 2, Fakes.awsKey())).isEmpty();
        assertThat(allowing.inLine("b", 2, Fakes.githubToken())).hasSize(1);
        assertThat(allowing.inLine("tests/keys/b", 2, Fakes.githubToken())).isEmpty();
        assertThat(allowing.inName("tests/keys/.env")).isEmpty();
    }

    @Test
    void allowingOneKeysHeaderAllowsNoOtherFile() {
        String header = Fakes.marker("BEGIN");
        var allowing =
                new Secrets(List.of(secrets.inLine("a.pem", 1, header).get(0).fingerprint()));

        assertThat(allowing.inLine("a.pem", 1, header)).isEmpty();
        assertThat(allowing.inLine("b.pem", 1, header)).hasSize(1);
    }

    @Test
    void anAllowEntryThatCannotWorkIsExplained() {
        assertThat(List.of("sha256:abc", "sha256: " + hex(16), "../keys", "", Fakes.githubToken()))
                .allMatch(entry -> Secrets.problemWithAllowEntry(entry).isPresent());
        assertThat(List.of("sha256:" + hex(64), "tests/**"))
                .allMatch(entry -> Secrets.problemWithAllowEntry(entry).isEmpty());
    }

    @Test
    void envFilesAndKeyStoresAreSecretByNameButTheirTemplatesAreNot() {
        assertThat(List.of(".env", "api/.env.production", "Release.JKS", "a/id_rsa", ".netrc"))
                .allMatch(file -> secrets.inName(file).isPresent());
        assertThat(List.of(".env.example", ".env.local.sample", ".envrc", "id_rsa.pub", "debug.keystore", "env.js"))
                .allMatch(file -> secrets.inName(file).isEmpty());
    }

    @Test
    void aPrivateKeyIsMaskedWhereverTheTextIsCut() {
        String key = Fakes.privateKey();
        for (int cut = 40; cut < key.length() - 40; cut++) {
            assertThat(List.of("so far so good\n" + key.substring(0, cut), key.substring(cut) + "3 passed"))
                    .allSatisfy(text -> assertThat(Secrets.mask(text)).doesNotContainPattern("[A-Za-z0-9]{8}"));
        }
        assertThat(Secrets.mask(key.substring(50, 330))).isEqualTo("[masked private-key-body]");
        assertThat(Secrets.mask("before\n" + key + "after"))
                .isEqualTo("before\n%s\n[masked private-key-body]\n%s\nafter"
                        .formatted(Fakes.marker("BEGIN"), Fakes.marker("END")));
    }

    @Test
    void generatedKeysAreNeverTakenForPlaceholders() {
        var random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            byte[] bytes = new byte[60];
            random.nextBytes(bytes);
            String body = Base64.getUrlEncoder().encodeToString(bytes);
            for (String key : List.of("glpat-" + body, "sk-ant-api03-" + body, "redis://:" + body + "@localhost")) {
                assertThat(Secrets.mask("got " + key + " back")).doesNotContain(body.substring(70));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0123456789abcdef",
                "0123456789abcdefghijklmnopqrstuvwxyz",
                "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
            })
    void fewGeneratedValuesAreTakenForWords(String alphabet) {
        var random = new Random(2);
        long missed = Stream.generate(() -> random.ints(32, 0, alphabet.length())
                        .mapToObj(i -> alphabet.substring(i, i + 1))
                        .collect(Collectors.joining()))
                .limit(2000)
                .filter(value -> secrets.inLine("a", 1, "ACME_KEY=" + value).isEmpty())
                .count();
        assertThat(missed).isLessThan(70);
    }

    @Test
    void aListOfHashesIsNotMasked() {
        String hashes = (hex(64) + "\n").repeat(3);
        assertThat(Secrets.mask(hashes)).isEqualTo(hashes);
    }
}
