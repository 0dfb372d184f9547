package io.towline.reference;

/** What a long stands for. Atomic times and UTC labels are related only through a {@link UtcRule}. */
sealed interface Time permits TaiTime, UtcLabel {}
