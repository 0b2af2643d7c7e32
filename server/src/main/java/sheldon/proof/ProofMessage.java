package sheldon.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sheldon.contract.Assertion;
import sheldon.contract.ExpectReader;
import sheldon.contract.Service;
import sheldon.io.DisplayText;
import sheldon.io.EnumNames;
import sheldon.io.ParseException;

/**
 * The proof as a commit message. Every line of anyone's text stands indented behind a mark, so no goal, finding or
 * command can pass for a heading, an assertion or a trailer.
 */
final class ProofMessage {
    static final String MISSION = "Sheldon-Mission";
    private static final String CONTRACT = "Sheldon-Contract";
    private static final String TREE = "Sheldon-Tree";
    private static final Pattern CLAIMED = Pattern.compile("(?m)^" + MISSION + ": ");
    private static final Pattern HEADING = Pattern.compile(
            "(Goal|Request|Caveat|Accepted|Unreviewed|Setup|Service|Included|Check|Manual|Probes|Signal|Artifacts)(?: ([a-z0-9_-]+))?:(?: (red|green) -> (red|green))?");
    private static final Pattern FIELD =
            Pattern.compile("(?s) {2}([|$=]|expect:|ready:|timeout:|on_fail:|hidden:)(?: (.*))?");

    private ProofMessage() {}

    static boolean isClaimedBy(String message) {
        return CLAIMED.matcher(message).find();
    }

    static String write(Proof proof) {
        var text = new StringBuilder(
                "Merge mission " + proof.mission() + ": " + DisplayText.line(proof.goal(), 60) + "\n");
        text.append("\nGoal:\n").append(marked("|", proof.goal()));
        proof.signOff().requests().forEach(request -> text.append(listed("Request", List.of(request))));
        if (proof.setup() != null) {
            text.append("\nSetup:\n").append(marked("$", proof.setup()));
        }
        proof.workspace().services().forEach(service -> text.append(block(service)));
        text.append(listed("Included", proof.workspace().included()));
        proof.claims().forEach(claim -> text.append(block(claim)));
        text.append(listed("Probes", proof.probes()));
        for (Proof.Answered signal : proof.signals()) {
            text.append("\nSignal " + signal.id() + ":\n")
                    .append(marked("|", signal.detail()))
                    .append(marked("=", signal.answer()));
        }
        text.append(block(proof.signOff()));
        text.append(listed(
                "Artifacts",
                proof.workspace().artifacts().stream()
                        .map(ProofWorkspace.HashedFile::line)
                        .toList()));
        return text + "\n" + MISSION + ": " + proof.mission() + "\n" + CONTRACT + ": sha256:" + proof.contract() + "\n"
                + TREE + ": " + proof.tree() + "\n";
    }

    private static String block(Proof.Claim claim) {
        Assertion assertion = claim.assertion();
        String description = marked("|", assertion.description());
        if (!(assertion instanceof Assertion.Check check)) {
            return "\nManual " + assertion.id() + ":\n" + description + marked("=", claim.answer());
        }
        return "\nCheck " + check.id() + ": " + claim.before() + " -> " + claim.after() + "\n" + description
                + marked("$", check.command()) + marked("expect:", check.expect())
                + (check.timeout() == Assertion.DEFAULT_TIMEOUT
                        ? ""
                        : marked("timeout:", String.valueOf(check.timeout())))
                + (check.onFail() == Assertion.OnFail.REWORK ? "" : marked("on_fail:", EnumNames.of(check.onFail())))
                + (check.hidden() ? marked("hidden:", "true") : "");
    }

    private static String block(SignOff signOff) {
        return signOff.caveats().stream()
                        .map(caveat -> listed("Caveat", List.of(caveat)))
                        .collect(Collectors.joining())
                + (signOff.validatorSkipped() ? listed("Unreviewed", List.of(SignOff.NO_VALIDATOR)) : "")
                + (signOff.accepted() ? listed("Accepted", List.of(SignOff.ACCEPTED)) : "");
    }

    private static String block(Service service) {
        return "\nService " + service.name() + ":\n" + marked("$", service.run()) + marked("ready:", service.ready())
                + (service.timeout() == Service.DEFAULT_TIMEOUT
                        ? ""
                        : marked("timeout:", String.valueOf(service.timeout())));
    }

    private static String listed(String heading, List<String> lines) {
        return lines.isEmpty() ? "" : "\n" + heading + ":\n" + marked("|", String.join("\n", lines));
    }

    private static String marked(String mark, @Nullable String text) {
        return text == null
                ? ""
                : text.lines()
                        .map(line -> "  " + mark + (line.isEmpty() ? "" : " " + line) + "\n")
                        .collect(Collectors.joining());
    }

    static Proof read(String message) {
        String goal = "";
        String setup = null;
        var claims = new ArrayList<Proof.Claim>();
        var signals = new ArrayList<Proof.Answered>();
        var services = new ArrayList<Service>();
        var included = new ArrayList<String>();
        var artifacts = new ArrayList<ProofWorkspace.HashedFile>();
        var requests = new ArrayList<String>();
        var caveats = new ArrayList<String>();
        var probes = new ArrayList<String>();
        boolean accepted = false;
        boolean validatorSkipped = false;
        for (Block block : blocks(message)) {
            switch (block.kind) {
                case "Goal" -> goal = block.text("|");
                case "Request" -> requests.add(block.text("|"));
                case "Caveat" -> caveats.add(block.text("|"));
                case "Accepted" -> accepted = true;
                case "Unreviewed" -> validatorSkipped = true;
                case "Setup" -> setup = block.field("$");
                case "Service" -> services.add(block.service());
                case "Probes" -> block.text("|").lines().forEach(probes::add);
                case "Included" -> block.text("|").lines().forEach(included::add);
                case "Artifacts" ->
                    block.text("|")
                            .lines()
                            .forEach(line -> artifacts.add(ProofWorkspace.HashedFile.parse(line)
                                    .orElseThrow(() ->
                                            new ParseException(block.line, "the hash of an artifact is damaged"))));
                case "Signal" -> signals.add(new Proof.Answered(block.id, block.text("|"), block.text("=")));
                default -> claims.add(block.claim());
            }
        }
        if (claims.stream()
                .noneMatch(claim -> claim.assertion() instanceof Assertion.Check check && check.canBlock())) {
            throw new ParseException(1, "it names no check");
        }

        return new Proof(
                trailer(message, MISSION),
                trailer(message, CONTRACT).replaceFirst("^sha256:", ""),
                trailer(message, TREE),
                goal,
                setup,
                claims,
                signals,
                new ProofWorkspace(services, included, artifacts),
                new SignOff(requests, caveats, accepted, validatorSkipped),
                probes);
    }

    private static List<Block> blocks(String message) {
        var blocks = new ArrayList<Block>();
        List<String> lines = LongLines.unfold(message).lines().toList();
        for (int i = 1; i < lines.size(); i++) {
            Matcher heading = HEADING.matcher(lines.get(i));
            Matcher field = FIELD.matcher(lines.get(i));
            if (heading.matches()) {
                blocks.add(new Block(heading, i + 1));
            } else if (field.matches() && !blocks.isEmpty()) {
                blocks.get(blocks.size() - 1)
                        .fields
                        .computeIfAbsent(field.group(1), mark -> new ArrayList<>())
                        .add(Objects.requireNonNullElse(field.group(2), ""));
            } else if (lines.get(i).matches("(?s)(Check |Manual | ).*\\S.*")) {
                throw new ParseException(i + 1, "this is not a line of a proof");
            }
        }
        return blocks;
    }

    /** It need not be in the last paragraph, since a hook may add a ticket or a hint below it. */
    private static String trailer(String message, String key) {
        List<String> values = message.lines()
                .skip(1)
                .filter(line -> line.startsWith(key + ":"))
                .map(line -> line.substring(key.length() + 1).strip())
                .toList();
        if (values.size() != 1) {
            throw new ParseException(1, "it needs exactly one " + key + " trailer");
        }
        return values.get(0);
    }

    /** A heading and the marked lines under it. */
    private static final class Block {
        final String kind;
        final String id;
        final Colour before;
        final Colour after;
        final int line;
        final Map<String, List<String>> fields = new HashMap<>();

        Block(Matcher heading, int line) {
            this.kind = heading.group(1);
            this.id = Objects.requireNonNullElse(heading.group(2), "");
            this.before = colour(heading.group(3));
            this.after = colour(heading.group(4));
            this.line = line;
        }

        private static Colour colour(@Nullable String word) {
            return word == null
                    ? Colour.MANUAL
                    : EnumNames.parse(Colour.class, word).orElseThrow();
        }

        @Nullable
        String field(String mark) {
            return fields.containsKey(mark) ? String.join("\n", fields.get(mark)) : null;
        }

        String text(String mark) {
            return Objects.requireNonNullElse(field(mark), "");
        }

        Service service() {
            requireCommand(true);
            return new Service(id, text("$"), field("ready:"), timeout(Service.DEFAULT_TIMEOUT));
        }

        private void requireCommand(boolean needed) {
            if (needed != fields.containsKey("$") || !text("timeout:").matches("|[1-9]\\d{0,3}")) {
                throw new ParseException(line, "the command or the timeout of " + id + " is damaged");
            }
        }

        private int timeout(int usual) {
            return text("timeout:").isEmpty() ? usual : Integer.parseInt(text("timeout:"));
        }

        Proof.Claim claim() {
            requireCommand(kind.equals("Check"));
            if (fields.containsKey("expect:")
                    && ExpectReader.problem(text("expect:")).isPresent()) {
                throw new ParseException(line, "the expect of " + id + " is damaged");
            }
            int timeout = timeout(Assertion.DEFAULT_TIMEOUT);
            var onFail =
                    EnumNames.parse(Assertion.OnFail.class, text("on_fail:")).orElse(Assertion.OnFail.REWORK);
            return new Proof.Claim(
                    kind.equals("Check")
                            ? new Assertion.Check(
                                    id,
                                    text("|"),
                                    text("$"),
                                    field("expect:"),
                                    timeout,
                                    onFail,
                                    text("hidden:").equals("true"))
                            : new Assertion.Manual(id, text("|")),
                    before,
                    after,
                    text("="));
        }
    }
}
