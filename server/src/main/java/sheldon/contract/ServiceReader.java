package sheldon.contract;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import sheldon.io.DisplayText;
import sheldon.io.Yaml;

/** Reads the {@code services} of a contract or of the config. */
final class ServiceReader {
    private static final Pattern NAME = Pattern.compile("[a-z0-9]++(?:[-_][a-z0-9]++)*+");
    private static final int MAX_NAME = 40;

    private final LintFindings findings;
    private final AssertionReader commands;
    private final Set<String> variables = new HashSet<>();

    private ServiceReader(LintFindings findings, AssertionReader commands) {
        this.findings = findings;
        this.commands = commands;
    }

    static List<Service> read(YamlFields top, AssertionReader commands) {
        return top.list("services", new ServiceReader(commands.findings(), commands)::service);
    }

    /** What is wrong with a contract's services beside the config's, which it may only add to. */
    static Optional<String> conflict(List<Service> all) {
        var names = new HashSet<String>();
        return all.stream()
                .filter(service -> !names.add(service.variable()))
                .findFirst()
                .map(service -> "the service `" + service.name() + "` is in " + Config.PATH
                        + " already, and starts for every mission. Remove or rename this one.")
                .or(() -> all.size() > Service.MOST
                        ? Optional.of("with those of " + Config.PATH + " there are " + all.size()
                                + " services, and a mission has " + Service.MOST + " ports. Remove some.")
                        : Optional.empty());
    }

    private Service service(Yaml item) {
        var fields = new YamlFields(item.entries(), findings);
        Optional<String> name = fields.get("name", ServiceReader::name);
        Optional<String> run = fields.get("run", commands::command);
        Optional<String> ready = fields.get("ready", commands::command);
        int timeout = fields.get("timeout", AssertionReader::seconds).orElse(Service.DEFAULT_TIMEOUT);
        fields.refuseUnknown();
        if (fields.raw("name").filter(value -> !value.isNull()).isEmpty()) {
            findings.error(item.line(), "this service has no `name`. Give it one, such as web.");
        }
        if (fields.raw("run").filter(value -> !value.isNull()).isEmpty()) {
            findings.error(item.line(), "this service has no `run`. Give the command that starts it on $PORT.");
        }
        var service = new Service(name.orElse(""), run.orElse(""), ready.orElse(null), timeout);
        if (name.isPresent() && !variables.add(service.variable())) {
            throw item.bad("has the name `" + service.name() + "`, as an earlier one does. Rename one.");
        }
        if (variables.size() > Service.MOST) {
            throw item.bad("is one too many: a mission has " + Service.MOST + " ports. Remove a service.");
        }
        return service;
    }

    private static String name(Yaml value) {
        String name = value.text();
        if (name.length() > MAX_NAME || !NAME.matcher(name).matches()) {
            throw value.bad("must be made of a-z, 0-9, - and _, and at most " + MAX_NAME + " long, not `"
                    + DisplayText.line(name, 60) + "`.");
        }
        return name;
    }
}
