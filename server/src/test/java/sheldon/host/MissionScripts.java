package sheldon.host;

import java.util.stream.Stream;

/** The scripts that most host tests share: an Orchestrator, a Worker and a Validator who each do their part. */
public final class MissionScripts {
    /** The mission that a subagent was started for. */
    public static final String OWN_MISSION = Turn.nth(0, "Mission (\\w{26})\\.");

    public static final String WORKSPACE = Turn.last("\"workspace\":\"(/[^\"]+)\"");
    public static final Turn READ = Turn.sheldon("read", "mission_id", OWN_MISSION);
    public static final Turn HAND_OFF = Turn.sheldon("handoff", "mission_id", OWN_MISSION, "summary", "Do the work");
    public static final Turn RUN = Turn.sheldon("run_assertions", "mission_id", OWN_MISSION);

    /** Words that only the text of /sheldon:mission-approve has. */
    public static final String APPROVED = "The person has typed their approval";

    private MissionScripts() {}

    /** Creates a mission and writes its contract. */
    public static Turn[] planning(String contract, Object... more) {
        Object[] arguments = Stream.concat(Stream.of("goal", "Make the answer 42"), Stream.of(more))
                .toArray();
        return new Turn[] {
            Turn.sheldon("create", arguments),
            Turn.sheldon("write_contract", "mission_id", Turn.MISSION, "contract", contract),
            Turn.say("Read the contract")
        };
    }

    /** The four calls from approval to merge. The subagents follow the scripts WORK and JUDGE. */
    public static Turn[] toTheMerge() {
        return new Turn[] {
            step("approve"),
            worker("WORK", Turn.MISSION),
            validator("JUDGE", Turn.MISSION),
            step("merge"),
            Turn.say("It merged")
        };
    }

    /** Calls a tool on the mission that the conversation named last. */
    public static Turn step(String tool) {
        return Turn.sheldon(tool, "mission_id", Turn.MISSION);
    }

    public static Turn worker(String marker, String mission) {
        return awaited("sheldon:worker", "Mission " + mission + ". " + marker);
    }

    public static Turn validator(String marker, String mission) {
        return awaited("sheldon:validator", "Mission " + mission + ". " + marker);
    }

    /** A headless session waits for such a subagent; an interactive one runs it in the background all the same. */
    static Turn awaited(String type, String prompt) {
        return Turn.tool(
                "Agent",
                "subagent_type",
                type,
                "description",
                "Run " + type,
                "prompt",
                prompt,
                "run_in_background",
                false);
    }

    /** A Worker who writes one new file, or answer.txt, and hands off. */
    public static Turn[] writing(String path, String text) {
        return new Turn[] {
            READ, look("answer.txt"), Turn.write(WORKSPACE + "/" + path, text), HAND_OFF, Turn.say("Handed off")
        };
    }

    /** The host lets an agent overwrite only a file that it has read. */
    public static Turn look(String path) {
        return Turn.tool("Read", "file_path", WORKSPACE + "/" + path);
    }

    public static Turn[] judging(String verdict) {
        return new Turn[] {
            READ, RUN, Turn.sheldon("diff", "mission_id", OWN_MISSION), verdict(verdict), Turn.say(verdict)
        };
    }

    public static Turn verdict(String verdict) {
        return Turn.sheldon(
                "validate", "mission_id", OWN_MISSION, "verdict", verdict, "findings", "answer.txt:1 was read");
    }
}
