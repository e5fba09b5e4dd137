package io.headrace.web.http;

/** Who may call a route. Each may also do what the earlier ones may. */
public enum Access {
    ANYONE,
    USER,
    OPERATOR
}
