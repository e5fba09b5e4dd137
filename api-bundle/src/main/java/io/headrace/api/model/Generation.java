package io.headrace.api.model;

import java.io.Serializable;

/** How a plant turns water into power. */
public sealed interface Generation extends Serializable permits PowerCurve, Station {
    /** The largest discharge, in m3/s. */
    double maxDischarge();
}
