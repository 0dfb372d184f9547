package io.towline.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.towline.Batch;
import io.towline.Generators;
import java.util.Locale;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TimeFormatTest extends Generators {
    @Property(seed = SEED)
    void aFormatIsFoundByItsNameInAnyCase(@ForAll TimeFormat format) {
        assertThat(TimeFormat.of(format.id().toUpperCase(Locale.ROOT))).isSameAs(format);
    }

    @Example
    void anUnknownNameIsRefusedWithTheKnownOnes() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TimeFormat.of("gsp"))
                .withMessageContainingAll("'gsp'", "gps", "unix-ns");
    }

    @Property(seed = SEED, tries = 300)
    void aFormatHasTheLongOfTheOneItIsStoredAs(@ForAll("batches") Batch batch) {
        Batch stored = new Batch(batch.from().storedAs(), batch.to().storedAs(), batch.rules(), batch.values());

        assertThat(stored.expected()).isEqualTo(batch.expected());
    }
}
