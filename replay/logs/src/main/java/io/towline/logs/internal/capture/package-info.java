/** Packet captures: pcap and pcapng files, the stamps that switches put in packets, and their conversion. */
@NullMarked
package io.towline.logs.internal.capture;

import org.jspecify.annotations.NullMarked;
