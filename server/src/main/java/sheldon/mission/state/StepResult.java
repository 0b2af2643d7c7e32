package sheldon.mission.state;

/** A mission after a step, and what else the step has to tell. */
public record StepResult<T>(Mission mission, T detail) {}
