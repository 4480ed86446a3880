/* The routes that tell how the daemon is. */
#include "server/routes/handlers.h"

#include "db/queue.h"

bool handle_health(Request *request, Reply *reply, Error *error) {
    size_t jobs = 0; /* read only to show that the database answers */
    return db_queue_length(request->db, &jobs, error) &&
           reply_json(reply, json_pack("{s:s, s:s, s:b}", "status", "ok", "version", HAVEN_VERSION,
                                       "token_required", request->service->token_required));
}

bool handle_metrics(Request *request, Reply *reply, Error *error) {
    const Service *service = request->service;
    QueueSize queue;
    if (!db_queue_size(request->db, &queue, error)) {
        return false;
    }
    Buffer text = {0};
    metrics_write(service->jobs.metrics, &text);
    metrics_write_gauge(&text, "haven_queue_jobs", "Jobs that have not ended.", (double)queue.jobs);
    metrics_write_gauge(&text, "haven_tasks_queued", "Tasks that wait for a worker.",
                        (double)queue.queued_tasks);
    metrics_write_gauge(&text, "haven_tasks_running", "Tasks that a worker has.",
                        (double)queue.running_tasks);
    metrics_write_gauge(&text, "haven_workers", "Worker threads.", (double)service->worker_count);
    metrics_write_gauge(&text, "haven_http_connections", "Open connections.",
                        (double)http_connection_count(service->http));
    metrics_write_gauge(&text, "haven_http_waiting", "Requests that wait for a job to end.",
                        (double)waiting_room_size(service->jobs.waiting));
    reply_bytes(reply, MEDIA_TYPE_METRICS, text.bytes, text.size);
    return true;
}
