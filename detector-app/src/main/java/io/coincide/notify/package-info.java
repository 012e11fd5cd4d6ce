/**
 * Posts alerts and changes of status to the receivers that page people, and tries again until they have them. {@link
 * io.coincide.notify.Notifier} shows the flow.
 */
package io.coincide.notify;
