package io.coincide.http;

import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;

/**
 * Whom an {@link Endpoint} trusts, and as whom it appears.
 *
 * @param checksHost whether the server's certificate must be made out to the host in the URL
 */
public record Tls(SSLSocketFactory sockets, boolean checksHost) {
    void applyTo(HttpsURLConnection connection) {
        connection.setSSLSocketFactory(sockets);
        if (!checksHost) {
            connection.setHostnameVerifier((host, session) -> true);
        }
    }
}
