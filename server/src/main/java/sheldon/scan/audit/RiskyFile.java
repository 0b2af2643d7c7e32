package sheldon.scan.audit;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Files that often hold something private, though the name alone does not prove it. */
enum RiskyFile {
    DATABASE(".*\\.(?:sqlite3?|db|mdb|rdb|dump)|(?:.*[._-])?(?:dump|backup)(?:[._-].*)?\\.sql(?:\\.gz)?"),
    INFRASTRUCTURE_STATE(".*\\.tfstate(?:\\.backup)?|terraform\\.tfvars|kubeconfig|.*\\.ovpn"),
    CREDENTIALS_NAME("(?:credentials|secrets?|service[_-]?account[\\w-]*|client_secret.*)\\.(?:json|ya?ml|toml)"
            + "|credentials|\\.htpasswd|\\.pypirc|.*\\.key|.+(?<!example|sample|template)\\.env"),
    CAPTURE(".*\\.(?:har|pcap|pcapng|hprof|heapsnapshot|dmp)|core\\.\\d+|cookies\\.txt"),
    SHELL_HISTORY("\\.\\w+_history"),
    LOCAL_SETTINGS("settings\\.local\\.json|claude\\.local\\.md|\\.ds_store|.*\\.sw[op]|sftp(?:-config)?\\.json");

    private final Pattern name;

    RiskyFile(String name) {
        this.name = Pattern.compile(name, Pattern.DOTALL);
    }

    static Optional<RiskyFile> of(String path) {
        String name = path.substring(path.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(kind -> kind.name.matcher(name).matches())
                .findFirst();
    }
}
