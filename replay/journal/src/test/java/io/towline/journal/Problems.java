package io.towline.journal;

import java.util.ArrayList;
import java.util.List;

/** Keeps what a replay reports. */
final class Problems implements ReplayListener {
    final List<String> messages = new ArrayList<>();

    @Override
    public void onProblem(String message) {
        messages.add(message);
    }
}
