package io.towline.logs.capture;

/** The ways in which a switch writes its own time into an Ethernet frame. Later releases may add to these. */
public enum HardwareStamp {
    /** Arista's header, after the source address, with seconds of 32 or 16 bits. */
    ARISTA,
    /** The trailer of Metamako's switches, now Arista's 7130. */
    METAMAKO,
    /** The HPT trailer of Exablaze's switches, now Cisco's Nexus 3550. */
    HPT
}
