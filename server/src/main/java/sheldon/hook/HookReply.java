package sheldon.hook;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import sheldon.io.DisplayText;
import sheldon.io.EnumNames;
import sheldon.io.Json;

/** What one hook says to the host. */
record HookReply(HookId hook, Kind kind, String text) {
    /** The strongest first. */
    enum Kind {
        DENY,
        ASK,
        ALLOW,
        SEND_BACK,
        NOTE
    }

    static HookReply deny(HookId hook, String reason) {
        return new HookReply(hook, Kind.DENY, reason);
    }

    static HookReply ask(HookId hook, String question) {
        return new HookReply(hook, Kind.ASK, question);
    }

    static HookReply note(HookId hook, String text) {
        return new HookReply(hook, Kind.NOTE, text);
    }

    /** The strongest of the replies as the host's JSON; an empty text where there are none. */
    static String render(String event, List<HookReply> replies) {
        if (replies.isEmpty()) {
            return "";
        }
        Kind kind = Collections.min(replies.stream().map(HookReply::kind).toList());
        String text = DisplayText.cut(
                DisplayText.visible(replies.stream()
                        .filter(reply -> reply.kind == kind)
                        .map(HookReply::text)
                        .distinct()
                        .collect(Collectors.joining("\n", "Sheldon: ", ""))),
                8000);
        ObjectNode output = Json.object();
        if (kind == Kind.SEND_BACK) {
            return output.put("decision", "block").put("reason", text).toString();
        }
        ObjectNode specific = output.putObject("hookSpecificOutput").put("hookEventName", event);
        if (kind == Kind.NOTE) {
            specific.put("additionalContext", text);
        } else {
            specific.put("permissionDecision", EnumNames.of(kind)).put("permissionDecisionReason", text);
        }
        return output.toString();
    }
}
