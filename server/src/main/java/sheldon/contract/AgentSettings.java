package sheldon.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;
import sheldon.io.DisplayText;
import sheldon.io.Yaml;

/** The config's {@code validator} and {@code models}. A model that is null is the agent's own default. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record AgentSettings(
        ValidatorRule validator,
        @Nullable String workerModel,
        @Nullable String validatorModel) {
    public static final AgentSettings DEFAULT = new AgentSettings(ValidatorRule.ALWAYS, null, null);

    static AgentSettings read(YamlFields config) {
        ValidatorRule validator = config.get("validator", value -> value.choice(ValidatorRule.class))
                .orElse(ValidatorRule.ALWAYS);
        return config.get("models", value -> {
                    YamlFields models = config.nested(value);
                    var settings = new AgentSettings(
                            validator,
                            models.get("worker", AgentSettings::model).orElse(null),
                            models.get("validator", AgentSettings::model).orElse(null));
                    models.refuseUnknown();
                    return settings;
                })
                .orElseGet(() -> new AgentSettings(validator, null, null));
    }

    private static String model(Yaml value) {
        String name = value.text().strip();
        if (!name.matches("[\\w.:@/\\[\\]-]{1,200}")) {
            throw value.bad(
                    "must be a model's name, such as sonnet or haiku, not `" + DisplayText.line(name, 40) + "`.");
        }
        return name;
    }
}
