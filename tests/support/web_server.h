#pragma once

#include <functional>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

namespace switchplan::test {

/// Listens on the loopback address, answers requests, and remembers them.
class WebServer {
public:
    struct Answer {
        std::string content;
        int status = 200;
        /// Each with its line end.
        std::string headers;
        /// The connection stays open, and nothing is sent.
        bool is_withheld = false;
    };

    /// Gives every request the same content.
    explicit WebServer(const std::string& content);
    /// `answer` gets the number of the request, from 0.
    explicit WebServer(std::function<Answer(std::size_t)> answer);
    WebServer(const WebServer&) = delete;
    WebServer& operator=(const WebServer&) = delete;
    ~WebServer();

    /// Such as "http://127.0.0.1:40123".
    const std::string& address() const { return address_; }
    /// Each with its headers.
    std::vector<std::string> requests() const;

private:
    void serve();

    std::function<Answer(std::size_t)> answer_;
    int socket_;
    std::string address_;
    mutable std::mutex mutex_;
    std::vector<std::string> requests_;
    std::jthread thread_;
};

}  // namespace switchplan::test
