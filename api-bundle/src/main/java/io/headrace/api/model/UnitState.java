package io.headrace.api.model;

/** Whether a unit ran before the horizon. */
public enum UnitState {
    RUNNING,
    STOPPED,
    /** Running in the first step costs no start. */
    UNKNOWN
}
