package io.headrace.api.model;

import java.io.Serializable;

/**
 * A turbine's efficiency at one net head.
 *
 * @param head the net head, in metres
 * @param efficiency percent against m3/s; its ends are also the turbine's flow range
 */
public record TurbineCurve(double head, Curve efficiency) implements Serializable {}
