package io.tributary.kafka.internal.client;

import java.io.Serializable;

/**
 * What the user calls the settings that messages point to: methods of the builder, or options of the job.
 *
 * @param servers where the brokers are named
 * @param properties where the client's properties are given
 * @param skipLostEdges what lets a job go on without lost edges
 */
public record SettingNames(String servers, String properties, String skipLostEdges) implements Serializable {}
