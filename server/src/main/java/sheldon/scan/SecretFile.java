package sheldon.scan;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import sheldon.io.EnumNames;

/** Files that are a credential by their name alone. */
enum SecretFile {
    ENV_FILE("\\.env(?:[.-].+)?"),
    KEY_STORE(".+\\.(?:jks|jceks|keystore|bks|p12|pfx|pkcs12|kdbx|keychain(?:-db)?|ppk)"),
    SSH_KEY_FILE("id_(?:rsa|dsa|ecdsa|ed25519)(?:_sk)?"),
    CREDENTIALS_FILE("[._]netrc|\\.git-credentials|\\.pgpass|\\.credentials\\.json");

    /** Templates, code about such files, stores of public certificates, and the key that every Android kit shares. */
    private static final Pattern HARMLESS = Pattern.compile(
            "\\.env.*[.-](?:example|sample|template|tmpl|tpl|dist|defaults?|schema|[cm]?[jt]s|md)(?:\\..*)?"
                    + "|.*(?:truststore|cacerts).*|debug\\.keystore");

    private final Pattern name;

    SecretFile(String name) {
        this.name = Pattern.compile(name, Pattern.DOTALL);
    }

    static Optional<SecretFile> of(String path) {
        String name = path.substring(path.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(kind -> kind.name.matcher(name).matches()
                        && !HARMLESS.matcher(name).matches())
                .findFirst();
    }

    String id() {
        return EnumNames.of(this).replace('_', '-');
    }
}
