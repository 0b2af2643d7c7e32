package sheldon.contract;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import sheldon.io.Frontmatter;
import sheldon.io.Hashes;
import sheldon.io.ParseException;

/**
 * What a person approves: a contract's text and the config beside it.
 *
 * @param contract the parsed contract, with what the config adds
 */
public record ContractAndConfig(String text, Config config, Contract contract) {
    public static ContractAndConfig parse(String text, Config config) {
        var reader = new ContractReader();
        Optional<Contract> contract = reader.read(text);
        List<LintFinding> errors = reader.findings().errors();
        if (!errors.isEmpty()) {
            throw new ParseException(errors.get(0).line(), errors.get(0).message()).in("contract.md");
        }
        return new ContractAndConfig(text, config, contract.orElseThrow().under(config));
    }

    /** A contract that was approved. A rule or a key that a later release added does not make it unreadable. */
    public static ContractAndConfig sealed(String text, Config config) {
        return new ContractReader()
                .read(text)
                .map(contract -> new ContractAndConfig(text, config, contract.under(config)))
                .orElseGet(() -> parse(text, config));
    }

    public String contractHash() {
        return Hashes.sha256(text);
    }

    /** One value that changes with either text. */
    public String fingerprint() {
        return contractHash() + ":" + Hashes.sha256(config.text());
    }

    /** What the contract says in words: its text below the frontmatter, and each assertion's description. */
    public String prose() {
        return Frontmatter.of(text).map(Frontmatter::body).orElse("")
                + contract.assertions().stream()
                        .map(assertion -> "\n" + assertion.description())
                        .collect(Collectors.joining());
    }
}
