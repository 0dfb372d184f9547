package io.towline.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import net.openhft.chronicle.bytes.MethodId;
import net.openhft.chronicle.bytes.MethodReader;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptTailer;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueueBuilder;
import net.openhft.chronicle.wire.SelfDescribingMarshallable;

/** A user's message classes, and a log of the calls that a stock method reader makes. */
final class Messages {
    private Messages() {}

    public interface Feed {
        void quote(Quote quote);

        void heartbeat(long time);

        void note(String text);

        void fix(Fix fix);

        @MethodId(7)
        void numbered(Quote quote);
    }

    public static final class Header extends SelfDescribingMarshallable {
        long sent;
        String venue = "XLON";
    }

    public static final class Quote extends SelfDescribingMarshallable {
        Header header = new Header();
        String symbol;
        long time;
        double price = 1.25;
        List<Header> hops = new ArrayList<>();

        Quote(String symbol, long time, long sent) {
            this.symbol = symbol;
            this.time = time;
            header.sent = sent;
        }
    }

    public static final class Fix extends SelfDescribingMarshallable {
        int week;
        double seconds;
        long millis;
        long utc;

        Fix(int week, double seconds, long millis, long utc) {
            this.week = week;
            this.seconds = seconds;
            this.millis = millis;
            this.utc = utc;
        }
    }

    /** Each call as its index, its method and its argument in Chronicle's text. */
    static List<String> calls(Path journal) {
        List<String> calls = new ArrayList<>();
        try (ChronicleQueue queue = SingleChronicleQueueBuilder.binary(journal)
                        .readOnly(true)
                        .build();
                ExcerptTailer tailer = queue.createTailer()) {
            Object feed = Proxy.newProxyInstance(
                    Feed.class.getClassLoader(), new Class<?>[] {Feed.class}, (proxy, method, args) -> {
                        calls.add(Long.toHexString(tailer.index()) + " " + method.getName() + " " + args[0]);
                        return null;
                    });
            MethodReader reader = tailer.methodReader(feed);
            while (reader.readOne()) {
                assertThat(calls).isNotEmpty();
            }
        }
        return calls;
    }
}
