package io.coincide.web;

import io.coincide.schemas.NetworkScore;
import io.coincide.schemas.Score;
import io.coincide.schemas.StreamRank;
import java.util.List;

/** A pair is drawn as a network of two, so this package knows one kind of score. */
final class Scores {
    private Scores() {}

    static NetworkScore ofPair(Score pair) {
        return new NetworkScore(
                pair.getTick(),
                pair.getTime(),
                pair.getP(),
                pair.getReady(),
                pair.getDetection(),
                List.of(unranked("X", pair.getX()), unranked("Y", pair.getY())));
    }

    private static StreamRank unranked(String name, double value) {
        return new StreamRank(name, value, null, null, false, 1.0);
    }
}
