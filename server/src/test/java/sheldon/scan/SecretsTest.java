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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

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

    @Test
    void aListOfHashesIsNotMasked() {
        String hashes = (hex(64) + "\n").repeat(3);
        assertThat(Secrets.mask(hashes)).isEqualTo(hashes);
    }
}
