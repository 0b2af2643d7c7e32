package sheldon.contract;

import java.util.List;
import java.util.Optional;
import sheldon.io.BadText;
import sheldon.io.Ids;

/**
 * What a person approves: a contract's text and the config beside it.
 *
 * @param contract the parsed contract, with what the config adds
 */
public record Terms(String text, Config config, Contract contract) {
    public static Terms parse(String text, Config config) {
        var reader = new ContractReader();
        Optional<Contract> contract = reader.read(text);
        List<Finding> errors = reader.findings().errors();
        if (!errors.isEmpty()) {
            throw new BadText(errors.get(0).line(), errors.get(0).message()).in("contract.md");
        }
        return new Terms(text, config, contract.orElseThrow().under(config));
    }

    public String contractHash() {
        return Ids.sha256(text);
    }

    /** One value that changes with either text. */
    public String fingerprint() {
        return contractHash() + ":" + Ids.sha256(config.text());
    }
}
