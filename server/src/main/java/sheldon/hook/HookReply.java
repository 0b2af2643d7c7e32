package sheldon.hook;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sheldon.io.DisplayText;
import sheldon.io.EnumNames;
import sheldon.io.Json;

/** What one hook says to the host. */
record HookReply(HookId hook, Kind kind, String text) {
    private static final int LONGEST = 8000;

    /** Of the three decisions, the strongest comes first. */
    enum Kind {
        DENY,
        ASK,
        ALLOW,
        SEND_BACK,
        /** For the model. */
        NOTE,
        /** For the person, on the normal screen. The model does not get it. */
        SHOW
    }

    static HookReply deny(HookId hook, String reason) {
        return new HookReply(hook, Kind.DENY, reason);
    }

    static HookReply ask(HookId hook, String question) {
        return new HookReply(hook, Kind.ASK, question);
    }

    static HookReply allow(HookId hook, String reason) {
        return new HookReply(hook, Kind.ALLOW, reason);
    }

    static HookReply note(HookId hook, String text) {
        return new HookReply(hook, Kind.NOTE, text);
    }

    static HookReply show(HookId hook, String text) {
        return new HookReply(hook, Kind.SHOW, text);
    }

    /** The replies as the host's JSON; an empty text where there are none. */
    static String render(String event, List<HookReply> replies) {
        ObjectNode output = Json.object();
        ObjectNode specific = Json.object();
        Stream.of(Kind.DENY, Kind.ASK, Kind.ALLOW)
                .filter(kind -> joined(replies, kind).isPresent())
                .findFirst()
                .ifPresent(kind -> specific.put("permissionDecision", EnumNames.of(kind))
                        .put("permissionDecisionReason", signed(replies, kind).orElseThrow()));
        if (joined(replies, Kind.DENY).isEmpty()) {
            signed(replies, Kind.NOTE).ifPresent(text -> specific.put("additionalContext", text));
        }
        signed(replies, Kind.SEND_BACK)
                .ifPresent(text -> output.put("decision", "block").put("reason", text));
        joined(replies, Kind.SHOW).ifPresent(text -> output.put("systemMessage", text));
        if (!specific.isEmpty()) {
            output.set("hookSpecificOutput", specific.put("hookEventName", event));
        }
        return output.isEmpty() ? "" : output.toString();
    }

    private static Optional<String> signed(List<HookReply> replies, Kind kind) {
        return joined(replies, kind).map(text -> DisplayText.cut("Sheldon: " + text, LONGEST));
    }

    private static Optional<String> joined(List<HookReply> replies, Kind kind) {
        return replies.stream()
                .filter(reply -> reply.kind == kind)
                .map(reply -> DisplayText.visible(reply.text))
                .distinct()
                .reduce((first, second) -> first + "\n" + second);
    }
}
